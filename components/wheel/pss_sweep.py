"""One revolution of the wheel by the box scheme, and its exact derivative.

In a cell, for one step, the matrix's state half way through meets the air's state half way along. What the
air loses the matrix gains, so water and energy are conserved on any grid.
"""

import math

from desicool.components.core import psychrometrics as psy
from desicool.components.core.jit import Doubles, inline_kernel, kernel, offset
from desicool.components.wheel import sorption
from desicool.components.wheel.pss_grid import TOTALS, Level, Problem
from desicool.components.wheel.pss_linear import LANES, fetch, clear, plus, put, times

# Enthalpies are held in units of the latent heat, which gives them the size of loadings and humidities.
LATENT = psy.H_VAPORISATION
# The midpoint rule rings behind a sharp front. Leaning this far on the step before stops that, at second order.
_DAMPING = 1.0 / 16.0


@inline_kernel
def _conductance(ntu: float, width: float) -> float:
    """Transfer per unit depth and inlet difference; upwinded where the centred rule would ring."""
    units = ntu * width
    excess = (units * units * 0.01) ** 2
    return ntu * (1.0 + excess) / (1.0 + excess + units * (0.5 + excess))


@kernel
def sweep(
    problem: Problem, table: Doubles, level: Level, tolerance: float, slopes: bool, fresh: bool
) -> float:
    """Turn the wheel once from ``level.state``; gives the mean square of the nodes' last corrections, in K².

    Each node is iterated until its correction is below ``tolerance``, from its value in the last revolution
    or, if ``fresh``, in the last step. With ``slopes`` the derivatives with the starting state are found too.
    """
    cells, stride, change, nodes = level.cells, level.stride, level.change, level.nodes
    recent = level.recent
    water_slopes, heat_slopes = level.air_slopes, offset(level.air_slopes, stride)
    clear(change, stride)
    clear(level.totals, TOTALS)
    if slopes:
        clear(level.unit, (4 + TOTALS + 2 * cells) * stride)  # and the slopes, which follow it
        level.unit[stride] = 1.0
    squares, exposure, last_width, k_heat, k_mass = 0.0, 0.0, -1.0, 0.0, 0.0

    for step in range(level.steps):
        regen = step >= level.process_end
        sector = problem.regen if regen else problem.process
        if step == 0 or step == level.purge_end or step == level.process_end:
            last_width, exposure = -1.0, 0.0
            clear(recent, stride)
            clear(level.inverse, 2 * cells * stride if slopes else 0)
        duration = level.durations[step]
        weight, exposure = _DAMPING * exposure, duration / sector.gamma
        weight += 0.5 * exposure
        uptake = weight + sector.lag
        inside = weight / uptake if sector.lag > 0.0 else 1.0
        t_air, w_air, water, heat = sector.t, sector.w, 0.0, 0.0
        for passed in range(cells):
            cell = cells - 1 - passed if regen else passed
            width = level.widths[cell]
            if abs(width - last_width) > 1e-8:
                last_width = width
                k_heat, k_mass = _conductance(sector.ntu, width), _conductance(sector.ntu_mass, width)
            loading_old = level.state[2 * cell] + change[2 * cell] - _DAMPING * recent[2 * cell]
            enthalpy_old = LATENT * (
                level.state[2 * cell + 1] + change[2 * cell + 1] - _DAMPING * recent[2 * cell + 1]
            )
            node = offset(nodes, 2 * (step * cells + cell))
            guess = offset(node, -2 * cells) if fresh and step > 0 else node
            position, t = guess[0], guess[1]
            vapour, cp = psy.vapour_enthalpy(t_air), psy.specific_heat(max(w_air, -0.2))
            low, high, reach, tries = -1e30, 1e30, 16.0, 0
            while True:
                loading, loading_s = sorption.loading_at(table, position)
                w, w_s, w_t = sorption.humidity_at(table, position, t, problem.pressure)
                enthalpy, enthalpy_s, enthalpy_t = sorption.enthalpy_at(table, problem.c_matrix, position, t)
                taken, enthalpy_w = inside * (loading - loading_old), 0.0
                if sector.lag > 0.0:
                    enthalpy, enthalpy_t, enthalpy_w = sorption.matrix_enthalpy(
                        table, problem.c_matrix, t, loading_old + taken
                    )
                    enthalpy_s = enthalpy_w * inside * loading_s
                drying, cooling = k_mass * (w_air - w), k_heat * (t_air - t)
                latent = vapour - psy.CP_VAPOUR * width * cooling
                water_error = loading_old + uptake * drying - loading
                water_s, water_t = loading_s + uptake * k_mass * w_s, uptake * k_mass * w_t
                # With the latent heat written in terms of loading, this balance is nearly linear.
                heat_error = (
                    enthalpy_old
                    + weight * (cp * cooling + sector.sun - sector.loss * t)
                    + latent * taken
                    - enthalpy
                )
                heat_s = enthalpy_s - latent * inside * loading_s
                heat_t = (
                    enthalpy_t + weight * (cp * k_heat + sector.loss) - psy.CP_VAPOUR * width * k_heat * taken
                )
                inverse = 1.0 / (water_s * heat_t - water_t * heat_s)
                move = (heat_t * water_error - water_t * heat_error) * inverse
                warming = (water_s * heat_error - heat_s * water_error) * inverse
                size = abs(warming) + abs(move)
                tries += 1
                if not size > tolerance or tries == 100:
                    break
                if tries > 4:
                    # Slow progress means a corner of the isotherm: bracket the root, with the heat in balance.
                    if abs(heat_error) > 1e-3 * tolerance * heat_t:
                        t += heat_error / heat_t
                        continue
                    low, high = (position, high) if move > 0.0 else (low, position)
                    move = min(max(move, 0.7 * (low - position)), 0.7 * (high - position))
                if abs(move) > reach:
                    move = math.copysign(reach, move)
                    reach *= 1.0 if 0.0 < position < sorption.last_position(table) else 8.0
                position += move
                t += (heat_error - heat_s * move) / heat_t
            node[0], node[1] = position + move, t + warming
            squares += size * size * width * duration

            drying -= k_mass * (w_s * move + w_t * warming)
            cooling -= k_heat * warming
            w_air -= width * drying
            t_air -= width * cooling
            given = (psy.specific_heat(w_air) * cooling + vapour * drying) * (1.0 / LATENT)
            recent[2 * cell] = exposure * drying
            recent[2 * cell + 1] = exposure * (given + (sector.sun - sector.loss * node[1]) * (1.0 / LATENT))
            change[2 * cell] += recent[2 * cell]
            change[2 * cell + 1] += recent[2 * cell + 1]
            water += width * drying
            heat += width * given
            if not slopes:
                continue

            cp = psy.specific_heat(w_air)
            gain_s, gain_t = latent * k_mass * w_s, latent * k_mass * w_t + cp * k_heat + sector.loss
            heat_s, heat_t = heat_s + latent * inside * water_s, heat_t + latent * inside * water_t
            # Drying and gain respond to the two balances' errors, and directly to the entering air.
            drying_water = k_mass * (w_t * heat_s - w_s * heat_t) * inverse
            drying_heat = k_mass * (w_s * water_t - w_t * water_s) * inverse * LATENT
            gain_water = (gain_t * heat_s - gain_s * heat_t) * inverse * (1.0 / LATENT)
            gain_heat = (gain_s * water_t - gain_t * water_s) * inverse
            lost = sector.loss * inverse
            given_water, given_heat = gain_water - lost * heat_s * (1.0 / LATENT), gain_heat + lost * water_s
            by_heat = (cp * k_heat + psy.CP_VAPOUR * drying) / psy.specific_heat(w_air + width * drying)
            by_water = (latent * k_mass + psy.CP_VAPOUR * cooling - by_heat * vapour) * (1.0 / LATENT)
            stored = enthalpy_w * (inside - 1.0) * (1.0 / LATENT)
            loading_row = offset(level.jacobian, 2 * cell * stride)
            enthalpy_row, unit = offset(loading_row, stride), offset(level.unit, stride - 2 * cell)
            recent_w = offset(level.inverse, 2 * cell * stride)
            recent_h = offset(recent_w, stride)
            # In the first sector a cell depends only on those upstream.
            for column in range(0, stride if regen else 2 * cell + 2, LANES):
                air_w, air_h = fetch(water_slopes, column), fetch(heat_slopes, column)
                row_w, row_h = fetch(loading_row, column), fetch(enthalpy_row, column)
                direct_w, direct_h = times(k_mass, air_w), plus(times(by_heat, air_h), by_water, air_w)
                old_w, old_h = (
                    plus(row_w, 1.0, fetch(unit, column)),
                    plus(row_h, 1.0, fetch(unit, column - 1)),
                )
                old_w, old_h = (
                    plus(old_w, -_DAMPING, fetch(recent_w, column)),
                    plus(old_h, -_DAMPING, fetch(recent_h, column)),
                )
                error_w, error_h = (
                    plus(old_w, uptake, direct_w),
                    plus(plus(old_h, stored, old_w), weight, direct_h),
                )
                dried = plus(plus(direct_w, drying_water, error_w), drying_heat, error_h)
                gained = plus(plus(direct_h, gain_water, error_w), gain_heat, error_h)
                put(loading_row, column, plus(row_w, exposure, dried))
                put(enthalpy_row, column, plus(row_h, exposure, gained))
                put(recent_w, column, times(exposure, dried))
                put(recent_h, column, times(exposure, gained))
                if lost != 0.0:
                    gained = plus(plus(direct_h, given_water, error_w), given_heat, error_h)
                put(water_slopes, column, plus(air_w, -width, dried))
                put(heat_slopes, column, plus(air_h, -width, gained))

        part = 4 if regen else 2 if step >= level.purge_end else 0
        level.totals[part] += duration * water
        level.totals[part + 1] += duration * heat
        level.outlets[2 * step], level.outlets[2 * step + 1] = t_air, w_air
        if slopes:
            totals = offset(level.total_slopes, part * stride)
            for column in range(0, 2 * stride, LANES):
                air_w = fetch(level.air_slopes, column)
                put(totals, column, plus(fetch(totals, column), -duration, air_w))
                put(level.air_slopes, column, times(0.0, air_w))
    return squares
