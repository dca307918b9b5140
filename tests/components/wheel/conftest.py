"""An independent solution of the wheel's equations, to hold the models to.

It shares no code with them: Gauss collocation in depth, SciPy's BDF in time, the published isotherm formulas,
and loading and temperature as the unknowns. Diffusion in the desiccant is resolved in shells.
"""

import numpy as np
import pytest
from numpy.polynomial import legendre
from scipy.integrate import solve_ivp

DUBININ_ASTAKHOV = {
    "silica-gel-dubinin": [(0.117, 7740, 2), (0.237, 2500, 2)],
    "aqsoa-z01": [(0.21, 4000, 5)],
    "aqsoa-z02": [(0.285, 7600, 2.9)],
    "aqsoa-z05": [(0.22, 2700, 6)],
    "polymer-ps1": [(1.2, 853.13, 0.5)],
}


def water_saturation(t):
    k = t + 273.15
    polynomial = 1.3914993 + k * (-4.8640239e-2 + k * (4.1764768e-5 - 1.4452093e-8 * k))
    return np.exp(-5800.2206 / k + polynomial + 6.5459673 * np.log(k))


def published_isotherm(material):
    """A function of (loading, t) that gives relative humidity and heat of sorption."""
    potentials = np.linspace(170, 0, 20000) ** 2
    terms = DUBININ_ASTAKHOV.get(material, [])
    # A trace of Henry's law keeps the inverse finite where the formula is flat.
    loadings = 1e-5 * np.exp(-potentials / 2500) + sum(
        w * np.exp(-((potentials / e) ** n)) for w, e, n in terms
    )

    def isotherm(loading, t):
        latent, loading = 2501e3 - 2326 * t, np.maximum(loading, 0)
        if material == "type3":
            return np.minimum(4.5 * loading / (0.3 + 3.5 * loading), 1), latent
        if material == "silica-gel-brandemuehl":
            ratio = 1 + 0.2843 * np.exp(-10.28 * loading)
            rh = (2.112 * loading) ** ratio * (water_saturation(t) / 3387.7) ** (ratio - 1)
            return np.minimum(rh, 1), ratio * latent
        potential = np.interp(loading, loadings, potentials)
        return np.exp(-potential / (8.3144 * (t + 273.15))), latent + potential / 0.018015

    return isotherm


def collocation(count):
    """Gauss weights on [0, 1], and the matrix that integrates from 0 to each point."""
    x, weights = legendre.leggauss(count)
    integrals = legendre.legval(x, legendre.legint(np.eye(count), lbnd=-1)).T
    return weights / 2, integrals @ np.linalg.inv(legendre.legvander(x, count - 1)) / 2


def solve_reference(
    *, material, t_process_in, w_process_in, t_regen_in, w_regen_in, gamma_process, gamma_regen, ntu_process,
    ntu_regen, lewis=1.0, c_matrix=1500.0, pressure=101325.0, points=14, shells=1, fourier=0.0, dimension=3,
    sun=0.0, loss=0.0, purge=0.0,
):  # fmt: skip
    """Mean (t, w) that leaves the purge, process and regeneration sectors.

    ``fourier`` is diffusivity times sector time over length squared; the regeneration air's matrix gains
    ``sun - loss T`` per kg of air.
    """
    isotherm, (weights, integral) = published_isotherm(material), collocation(points)
    edges = np.sin(np.linspace(0, np.pi / 2, shells + 1))
    volumes = np.diff(edges**dimension)[:, None, None]
    links = fourier * dimension * edges[1:-1] ** (dimension - 1) / np.diff(edges[1:] + edges[:-1]) * 2

    def sector(state, t_in, w_in, gamma, ntu, span, sun=0.0, loss=0.0):
        heat, mass = (n * np.linalg.inv(np.eye(points) + n * integral) for n in (ntu, ntu / lewis))

        def rates(_, values):
            t, loadings = values[:points], values[points:-2].reshape(shells, points, -1) / 300
            rh, sorption = isotherm(loadings[-1], t)
            vapour = np.minimum(rh * water_saturation(t), 0.95 * pressure)
            drying, cooling = mass @ (w_in - 0.621945 * vapour / (pressure - vapour)), heat @ (t_in - t)
            t_air, w_air = t_in - integral @ cooling, w_in - integral @ drying
            given = (1006 + 1860 * w_air) * cooling + (2501e3 + 1860 * t_air) * drying
            gain = given - (2501e3 + 1860 * t - sorption) * drying + sun - loss * t
            inward = links[:, None, None] * np.diff(loadings, axis=0)
            wetting = np.diff([0 * t, *inward, drying / gamma], axis=0) / volumes
            held = (volumes * loadings).sum(0)
            # Brandemuehl's heat of wetting falls with temperature, as the heat of vaporisation does.
            wetting_fall = ("brandemuehl" in material) * 2326 * 0.2843 / 10.28 * -np.expm1(-10.28 * held)
            warming = gain / gamma / (c_matrix + 4186 * held + wetting_fall)
            totals = [weights @ given / 1000, weights @ drying * 2500]
            return np.vstack([warming, 300 * wetting.reshape(shells * points, -1), totals])

        start = np.append(state, [0, 0])
        end = solve_ivp(rates, (0, span), start, "BDF", vectorized=True, rtol=3e-6, atol=3e-5).y[:, -1]
        w = w_in - end[-1] / 2500 / span
        h = 1006 * t_in + w_in * (2501e3 + 1860 * t_in) - 1000 * end[-2] / span
        return end[:-2].reshape(-1, points), ((h - 2501e3 * w) / (1006 + 1860 * w), w)

    def revolution(state):
        process, purged = (t_process_in, w_process_in, gamma_process, ntu_process), None
        if purge:
            state, purged = sector(state, *process, purge)
        state, dried = sector(state, *process, 1 - purge)
        state, wetted = sector(state[:, ::-1], t_regen_in, w_regen_in, gamma_regen, ntu_regen, 1, sun, loss)
        return state[:, ::-1].ravel(), (purged, dried, wetted)

    state = np.append(np.full(points, t_regen_in / 2 + t_process_in / 2), np.full(shells * points, 20.0))
    ends, changes = [], []
    for turn in range(150):
        end, outlets = revolution(state)
        ends, changes = [*ends[-7:], end], [*changes[-7:], end - state]
        if np.abs(changes[-1]).mean() * max(gamma_process, gamma_regen) < 3e-4 and turn > 1:
            return outlets
        # Anderson's acceleration, kept within reach of the last revolution.
        mix = np.linalg.lstsq(np.diff(changes, axis=0).T, changes[-1], rcond=1e-6)[0]
        leap = np.diff(ends, axis=0).T @ mix
        state = end - leap * min(1, 10 / (np.abs(leap).max() + 1e-30))
        state[points:] = np.maximum(state[points:], 0.5 * end[points:])
    raise RuntimeError("the reference solution did not settle")


@pytest.fixture(scope="session")
def reference_wheel():
    return solve_reference


@pytest.fixture(scope="session")
def reference_isotherm():
    return published_isotherm
