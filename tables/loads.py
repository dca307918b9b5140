"""A building's sensible and latent loads from a table."""

import csv
from dataclasses import dataclass

import numpy as np

from desicool.tables.text import FilePath, open_text


@dataclass(frozen=True, eq=False)
class Loads:
    """Loads in W, one record each ``step`` seconds: cooling and drying positive, heating negative."""

    q_sensible: np.ndarray
    q_latent: np.ndarray
    step: float
    time: np.ndarray | None
    sha256: str
    notes: tuple[str, ...]


def read_loads(path: FilePath) -> Loads:
    """Read a table with the columns ``q_sensible`` and ``q_latent``."""
    file = open_text(path)
    rows = list(csv.DictReader(file.text.splitlines()))
    sensible, latent = (np.array([float(row[name]) for row in rows]) for name in ("q_sensible", "q_latent"))
    return Loads(sensible, latent, 3600.0, None, file.sha256, ())
