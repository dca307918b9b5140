import json

import pytest


def test_json_has_the_means_the_station_and_the_repairs(cli, tmp_path):
    (tmp_path / "log.csv").write_text("t,w,pressure\n20,0.008,1000\n-999,0.009,1000\n24,0.010,1003\n")
    result = cli("weather", tmp_path / "log.csv", "--json")
    read = json.loads(result.out)
    assert [read[key] for key in ("hours", "t_mean", "w_mean", "pressure_mean")] == pytest.approx(
        [3, 22, 0.009, 100100]
    )
    assert read["station"]["name"] == "log" and read["station"]["latitude"] is None
    assert any("line 3: '-999'" in repair for repair in read["repairs"])
    text = cli("weather", tmp_path / "log.csv").out
    assert all(repair in text for repair in read["repairs"])


def test_a_built_in_year(cli):
    result = cli("weather", "miami")
    assert result.status == 0 and "Miami, latitude 25.8" in result.out and "8760" in result.out


def test_a_file_that_is_not_weather(cli, tmp_path):
    (tmp_path / "a.epw").write_text("<html>Not found</html>")
    result = cli("weather", tmp_path / "a.epw")
    assert (result.status, result.out) == (2, "") and "expected an EPW" in result.err
