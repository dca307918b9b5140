import dataclasses

import numpy as np
import pytest

from desicool.weather import read_weather


def excerpt(weather, rows):
    """Some records of a year, joined end to end."""
    arrays = {name: value[rows] for name, value in vars(weather).items() if isinstance(value, np.ndarray)}
    start = arrays["time"][0]
    arrays["time"] = start + np.arange(len(arrays["t"])) * np.timedelta64(3600, "s")
    return dataclasses.replace(weather, **arrays)


@pytest.fixture(scope="session")
def miami():
    return read_weather("miami")


@pytest.fixture(scope="session")
def july(miami):
    return excerpt(miami, slice(24 * 190, 24 * 193))


@pytest.fixture(scope="session")
def sample():
    """Every ``days``-th day of a year."""
    return lambda weather, days: excerpt(weather, np.arange(len(weather.t)) // 24 % days == 0)


@pytest.fixture
def system_file(tmp_path):
    def write(text, name="mine.toml"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write
