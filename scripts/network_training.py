"""Least-squares training of the small network in ``components/wheel/fast/network.py``.

The optimiser is Adam in the eigenbasis of each layer's gradient covariances (SOAP; Vyas et al., 2024),
which fits a network of this size several times more closely than plain Adam does.
"""

import itertools

import numpy as np

BATCH = 512
PEAK_RATE = 6e-3
MOMENTUM, MEMORY = 0.95, 0.99
STEPS_PER_BASIS = 40
KNEE = 3.0
DECAY = 2e-3  # keeps the weights small, and so the network tame between and beyond its samples


class _Layer:
    """Weights, with the bias as the first row, and the optimiser's memory of them."""

    def __init__(self, weights: np.ndarray) -> None:
        self.weights = weights.astype(np.float32)
        self.mean, self.square = np.zeros_like(self.weights), np.zeros_like(self.weights)
        self.covariances = [1e-12 * np.eye(size, dtype=np.float32) for size in weights.shape]
        self.bases = [np.eye(size, dtype=np.float32) for size in weights.shape]

    def descend(self, gradient: np.ndarray, rate: float, step: int) -> None:
        self.covariances[0] += (1.0 - MEMORY) * (gradient @ gradient.T - self.covariances[0])
        self.covariances[1] += (1.0 - MEMORY) * (gradient.T @ gradient - self.covariances[1])
        if step % STEPS_PER_BASIS == 1:
            self.bases = [np.linalg.eigh(covariance)[1] for covariance in self.covariances]
        left, right = self.bases
        self.mean += (1.0 - MOMENTUM) * (gradient - self.mean)
        self.square += (1.0 - MEMORY) * ((left.T @ gradient @ right) ** 2 - self.square)
        scale = np.sqrt(self.square / (1.0 - MEMORY**step)) + 1e-9
        self.weights -= rate * (left @ (left.T @ self.mean @ right / scale) @ right.T + DECAY * self.weights)


def _gradients(
    layers: list[_Layer], features: np.ndarray, effects: np.ndarray, targets: np.ndarray
) -> list[np.ndarray]:
    values, slopes = [features], []
    for layer in layers[:-1]:
        total = values[-1] @ layer.weights[1:] + layer.weights[0]
        root = np.sqrt(1.0 + total * total)
        values.append(0.5 * (total + root))
        slopes.append(values[-1] / root)
    outputs = values[-1] @ layers[-1].weights[1:] + layers[-1].weights[0]
    errors = np.einsum("pij,pj->pi", effects, outputs) - targets
    # Past the knee an error counts linearly, so that a few wild samples do not steer the fit.
    back = np.einsum("pij,pi->pj", effects, errors / np.sqrt(1.0 + (errors / KNEE) ** 2)) / len(features)
    gradients = []
    for index in reversed(range(len(layers))):
        gradients.append(np.vstack([back.sum(axis=0), values[index].T @ back]))
        if index:
            back = back @ layers[index].weights[1:].T * slopes[index - 1]
    return gradients[::-1]


def train(
    features: np.ndarray, effects: np.ndarray, targets: np.ndarray, hidden: list[int], steps: int, seed: int
) -> list[np.ndarray]:
    """Each layer's weights, such that ``effects @ network(features)`` is near ``targets`` at every sample."""
    random = np.random.default_rng(seed)
    centre, spread = features.mean(axis=0), features.std(axis=0) + 1e-9
    data = [array.astype(np.float32) for array in ((features - centre) / spread, effects, targets)]
    sizes = [features.shape[1], *hidden, effects.shape[2]]
    layers = [_Layer(random.normal(0.0, m**-0.5, (m + 1, n))) for m, n in itertools.pairwise(sizes)]
    layers[-1].weights[:] = 0.0
    for step in range(1, steps + 1):
        rows = random.integers(len(features), size=BATCH)
        rate = PEAK_RATE * min(step / 200.0, 1.0 - step / steps)
        for layer, gradient in zip(layers, _gradients(layers, *(array[rows] for array in data)), strict=True):
            layer.descend(gradient, rate, step)
    weights = [layer.weights.astype(float) for layer in layers]
    weights[0][1:] /= spread[:, None]
    weights[0][0] -= centre @ weights[0][1:]
    return weights
