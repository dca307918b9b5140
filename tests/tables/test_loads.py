"""Loads, and through them the reading of dates and the timeline."""

import numpy as np
import pandas as pd
import pytest

from desicool.components.core.errors import InputError
from desicool.tables import read_loads

HOURS = pd.date_range("2023-02-01", periods=72, freq="h")


@pytest.fixture
def loads(tmp_path):
    def read(stamps, header="time", values=None, columns="q_sensible,q_latent"):
        values = range(1000, 1000 + len(stamps)) if values is None else values
        rows = [f"{stamp},{value},300" for stamp, value in zip(stamps, values, strict=True)]
        (tmp_path / "loads.csv").write_text("\n".join([f"{header},{columns}", *rows, ""]), encoding="utf-8")
        return read_loads(tmp_path / "loads.csv")

    return read


@pytest.mark.parametrize(
    ("header", "form"),
    [
        ("time", "%Y-%m-%dT%H:%M:%S"),
        ("Timestamp", "%Y-%m-%dT%H:%M:%S.000-05:00"),
        ("Date/Time", "%d/%m/%Y %H:%M"),
        ("Date Time", "%m/%d/%y %I:%M:%S %p"),
        ("date", "%d.%m.%Y %H:%M"),
        ("time", "%d-%b-%y %H:%M"),
        ("time", '"%a, %B %d, %Y %I %p"'),
        ("time", "%Y%m%d%H%M"),
        ("time", "%Y%m%d:%H%M"),
        ("date,time", "%Y/%m/%d,%H:%M"),
        ("date,time", "%Y-%m-%d 00:00:00,%H:%M:%S"),
        ("", "%Y-%m-%d %H:%M:%S"),
        ("Datum,Uhrzeit", "%d.%m.%Y,%H:%M"),
        ("Date,Heure", "%d/%m/%Y,%H:%M"),
        ("time", "%Y.%m.%d %H.%M"),
        ("time", "%Y-%m-%d %H:%M EST"),
        ("year,DOY,hour", "%Y,%j,%H"),
        ("date,hour", "%Y%m%d,%H"),
        ("Year,Month,Day,Hour,Minute", "%Y,%m,%d,%H,%M"),
    ],
)
def test_each_spelling_of_the_time_gives_the_same_hours(loads, header, form):
    read = loads(HOURS.strftime(form), header)
    assert (read.time == HOURS.values).all() and read.step == 3600 and read.notes == ()


def test_spreadsheet_serial_days_and_unix_time(loads):
    assert (loads([f"{44958 + hour / 24:.5f}" for hour in range(72)]).time == HOURS.values).all()
    assert (loads([1675209600 + 3600 * hour for hour in range(72)]).time == HOURS.values).all()


def test_a_and_p_for_the_halves_of_the_day(loads):
    assert (
        loads([stamp[:-1] for stamp in HOURS.strftime("%F,%I:%M %p")], "date,time").time == HOURS.values
    ).all()


def test_the_ideal_loads_of_energyplus(loads):
    zone = "OFFICE IDEAL LOADS:Zone Ideal Loads Zone {} Rate [W](Hourly)"
    columns = ",".join(map(zone.format, ["Sensible Cooling", "Latent Cooling", "Sensible Heating"]))
    read = loads([f" 01/01  {hour:02}:00:00" for hour in range(1, 25)], "Date/Time (MM/DD)", columns=columns)
    assert (read.q_sensible[0], read.q_latent[0], len(read.time)) == (1000, 300, 24)
    assert "heating is a negative q_sensible" in read.notes[0]


def test_hours_1_to_24_end_their_interval(loads):
    assert (
        loads([f"2023,2,{t.day},{t.hour + 1}" for t in HOURS], "year,month,day,hour").time == HOURS.values
    ).all()
    assert (loads((HOURS + pd.Timedelta("1h")).astype(str)).time == HOURS.values).all()
    energyplus = loads([f" 02/{t.day:02}  {t.hour + 1:02}:00:00" for t in HOURS], "Date/Time")
    assert energyplus.time[0] == np.datetime64("2001-02-01T00")


@pytest.mark.parametrize(
    ("header", "stamps", "step"),
    [
        ("hour", range(1, 49), 3600),
        ("hour", range(48), 3600),
        ("hour", [*range(1, 25)] * 2, 3600),
        ("time", [f"{hour}:00" for hour in range(24)] * 2, 3600),
        ("time", range(0, 48 * 900, 900), 900),
        ("time (min)", range(10, 490, 10), 600),
        ("label", ["x"] * 48, 3600),
    ],
)
def test_a_count_from_the_start_gives_a_step_and_no_dates(loads, header, stamps, step):
    read = loads(stamps, header)
    assert read.time is None and read.step == step and read.q_sensible.tolist() == list(range(1000, 1048))


def test_one_day_could_be_either_date_until_the_header_says(loads):
    stamps = HOURS[:24].strftime("%d/%m/%Y %H:%M")
    with pytest.raises(InputError, match="'01/02/2023 00:00' may have the day or the month first"):
        loads(stamps)
    assert loads(stamps, "time (DD/MM/YYYY)").time[0] == np.datetime64("2023-02-01")
    assert loads(stamps, "time (MM/DD/YYYY)").time[0] == np.datetime64("2023-01-02")


@pytest.mark.parametrize("zone", ["America/New_York", "Europe/Berlin", "Australia/Sydney"])
@pytest.mark.parametrize("form", ["%Y-%m-%d %H:%M", "%Y-%m-%d %H:%M%z"])
def test_daylight_saving_is_taken_out(loads, zone, form):
    local = pd.date_range("2023-01-01", periods=8760, freq="h", tz=zone)
    read = loads(local.strftime(form))
    assert read.q_sensible.tolist() == list(range(1000, 9760))
    assert read.time[0] == np.datetime64("2022-12-31T23" if "Sydney" in zone else "2023-01-01T00")


def test_rows_out_of_order_and_repeated_are_put_right(loads):
    for order in (range(71, -1, -1), [*range(30, 72), *range(31)]):
        read = loads(HOURS[list(order)].astype(str), values=[1000 + row for row in order])
        assert read.q_sensible.tolist() == list(range(1000, 1072)) and "order" in read.notes[-1]


@pytest.mark.parametrize(
    ("stamps", "message"),
    [
        (HOURS.delete(5).astype(str), r"line 7.*1 hours are missing between line 6"),
        (HOURS.insert(5, HOURS[4]).astype(str), "line 7.*same time as line 6"),
        (["2023-02-28 23:00", "2023-02-29 00:00"], "line 3.*'2023-02-29 00:00' is not a date"),
        (["2023-02-01 00:00", "2023-02-01 25:00"], "line 3.*is not a time"),
        (["2023-02-01", "2023-02-02", "2023-02-03"], "24 hours apart"),
        ([0, 15, 30], "unit is not known"),
    ],
)
def test_a_broken_timeline_is_refused(loads, stamps, message):
    with pytest.raises(InputError, match=message):
        loads(stamps)


def test_power_and_energy_units(loads):
    quarters = pd.date_range("2023-02-01", periods=4, freq="15min").astype(str)
    read = loads(quarters, values=[1, 2, -1, 0], columns="Sensible load (kWh),Latent cooling [Btu/h]")
    assert read.q_sensible == pytest.approx([4000, 8000, -4000, 0])
    assert read.q_latent == pytest.approx(87.92, abs=0.01)


def test_codes_and_totals_are_not_read_as_loads(loads):
    with pytest.raises(InputError, match="'-9999' looks like a code"):
        loads(range(3), "hour", [2000, -9999, 2100])
    assert loads(range(3), "hour", [-9000, -9999, 0]).q_sensible[1] == -9999
    with pytest.raises(InputError, match=r"line 50.*sum of the rows above"):
        loads(["x"] * 49, "label", [1000] * 48 + [48000])


def test_loads_that_look_like_kilowatts_are_pointed_out(loads):
    assert "q_sensible (kW)" in loads(range(3), "hour", [5.0, 7.5, 6.0]).notes[0]
