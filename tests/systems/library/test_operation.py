"""Hours of operation, fans, economisers and comfort."""

import numpy as np
import pytest

from desicool.components import moist_air
from desicool.systems import building_names, load_system, simulate, system_names
from desicool.weather import read_weather

SIZES = {"design.m_supply": 6.0, "design.q_cooling": 120e3, "design.q_heating": 120e3}
CONSTANT = SIZES | {"fan.kind": "constant"}


def run(name, weather, settings=None, **choices):
    result = simulate(load_system(name, settings, **choices), weather)
    assert result.summary["failed_hours"] == 0, result.summary["warnings"]
    assert max(result.summary["energy_imbalance"], result.summary["water_imbalance"]) < 1e-4
    return result


@pytest.fixture(scope="module")
def seasons(sample):
    return sample(read_weather("greensboro"), 15)


def test_the_fan_stops_at_night_and_cycles_to_hold_the_set_back(sample):
    hours = run(
        "reheat", sample(read_weather("sand-point"), 30), {"zone.t_setback": 19}, building="retail"
    ).hourly
    closed = hours[hours.t_heat < 20.0]
    idle, cycling = closed[closed.t_zone > 19.0], closed[closed.fan_runtime > 0.0]
    assert len(idle) > 5 and not idle[["m_supply", "fan.m_out", "p_electric", "q_heat"]].to_numpy().any()
    assert len(cycling) > 5 and cycling.t_zone.to_numpy() == pytest.approx(18.9, abs=1e-3)
    assert (cycling["relief.m_branch"] == 0.0).all() and (cycling.fan_runtime < 1.0).all()
    heat = -cycling.q_sensible
    assert heat.to_numpy() == pytest.approx((cycling.q_heat + cycling.p_fans).to_numpy(), rel=1e-3)


def test_the_week_of_the_reference_restaurant(miami):
    """It is open for 20 hours a day, and empty from 05:00 to 06:00 at the weekend."""
    summary = run("conventional", miami, SIZES).summary
    assert summary["occupied_hours"] == 261 * 20 + 104 * 19
    assert sum(summary["hours_by_rh"].values()) == summary["occupied_hours"]


def test_a_fan_that_never_runs_does_not_cool_the_zone(july):
    summary = run("reheat", july, {"fan.runtime": 0}).summary
    assert summary["electricity_kwh"] == summary["sensible_kwh"] == summary["condensate_kg"] == 0
    assert summary["unmet_temperature_hours"] == summary["occupied_hours"]


def test_a_fan_that_runs_half_the_time_moves_half_the_air(july):
    whole, half = (run("reheat", july, CONSTANT | {"fan.runtime": share}).hourly for share in (1, 0.5))
    open_hours = whole.occupied > 0
    assert half.m_supply[open_hours].to_numpy() == pytest.approx(3.0)
    assert half.p_fans[open_hours].sum() == pytest.approx(0.5 * whole.p_fans[open_hours].sum(), rel=0.02)


def test_a_fan_may_still_follow_the_thermostat(july):
    hours = run("conventional", july, SIZES | {"fan.runtime": "thermostat"}).hourly.query("occupied > 0")
    assert hours.t_zone.max() < 24.01 and hours.p_fans.corr(hours["controls.thermostat"]) > 0.99


def test_another_fans_runtime_is_warned_of(july):
    warnings = run("hybrid", july, {"regen_fan.runtime": 0.5}, wheel="ntu").summary["warnings"]
    assert any("regen_fan.runtime" in warning for warning in warnings)


def test_a_variable_fan_follows_the_fan_law_down_to_its_static_floor(july):
    settings = SIZES | {"fan.least_flow": 0.3, "signals.dt_supply_cooling": 11}
    hours = run("reheat", july, settings).hourly.query("fan_runtime == 1")
    assert (hours.t_zone - hours.t_supply).max() == pytest.approx(11.0, abs=1e-3)
    share = hours.m_supply / 6.0
    assert share.min() == pytest.approx(0.3) and share.max() > 0.45
    volume = hours.m_supply * moist_air.specific_volume(hours["heater.t_out"], hours.w_supply, hours.pressure)
    expected = volume * (100.0 + 522.0 * share**2) / (0.569 * 0.97)
    assert hours.p_fans.to_numpy() == pytest.approx(expected.to_numpy(), rel=1e-6)


@pytest.mark.parametrize("name", ["heat-pipe", "hot-gas", "conventional"])
@pytest.mark.parametrize(
    "setting", ["fan.kind=cycling", "fan.kind=constant", "fan.kind=variable", "compressor.kind=two-stage"]
)
def test_other_fans_and_compressors_hold_the_temperature(name, setting, seasons):
    summary = run(name, seasons, SIZES | dict([setting.split("=")])).summary
    assert summary["unmet_temperature_hours"] == 0


def test_a_compressor_that_cannot_unload_uses_more(july):
    used = [
        run("heat-pipe", july, SIZES | {"compressor.kind": kind}).summary["electricity_by_use_kwh"][
            "compressor"
        ]
        for kind in ("variable", "two-stage", "fixed")
    ]
    assert used == sorted(used) and used[2] > 1.05 * used[0]


def test_economisers_open_only_when_their_limits_allow(seasons):
    results = {
        k: run("reheat", seasons, SIZES | {"economiser.kind": k}) for k in ("none", "dry-bulb", "enthalpy")
    }
    assert "controls.free_cooling" not in results["none"].hourly
    for kind in ("dry-bulb", "enthalpy"):
        free = results[kind].hourly.query("`controls.free_cooling` > 0 and occupied > 0")
        assert len(free) > 20 and (free.t_outdoor < 24.0).all() and (free["intake.t_out"] > 9.99).all()
        assert results[kind].summary["coil_kwh"] < results["none"].summary["coil_kwh"]
    assert (free.w_outdoor < free.w_max + 3e-5).all()
    alone = free[
        (free["controls.free_cooling"] < 1.0) & (free["intake.t_out"] > 10.1) & (free.w_zone < 0.009)
    ]
    assert len(alone) > 10 and (alone.q_coil == 0.0).all()


@pytest.mark.parametrize("name", ["reheat", "hot-gas", "heat-pipe"])
@pytest.mark.parametrize("overcool", [0.0, 1.5, 2.5])
def test_drying_overcools_the_zone_no_further_than_allowed(name, overcool, july):
    result = run(name, july, CONSTANT | {"zone.overcool": overcool})
    coldest = result.hourly.query("occupied > 0").t_zone.min()
    assert coldest == pytest.approx(24.0 - overcool, abs=0.02)
    assert (result.summary["overcooled_hours"] > 0) == (overcool > 0.0)


def test_hot_gas_does_the_gas_heaters_work_for_its_pressure_drop(july):
    gas, hot = (run(name, july, CONSTANT).summary for name in ("reheat", "hot-gas"))
    assert hot["heat_kwh"] == pytest.approx(0.0, abs=0.1)
    fans = [summary["electricity_by_use_kwh"]["fans"] for summary in (gas, hot)]
    assert fans[1] / fans[0] == pytest.approx(672.0 / 622.0, rel=2e-3)
    assert hot["recovered_kwh"] + fans[1] == pytest.approx(gas["heat_kwh"] + fans[0], rel=0.01)


def test_a_true_limit_on_relative_humidity(july):
    def highest(kind):
        hours = run("hot-gas", july, {"zone.humidity_limit": kind}).hourly.query("occupied > 0")
        return moist_air.relative_humidity(hours.t_zone, hours.w_zone, hours.pressure).max()

    assert highest("relative") == pytest.approx(0.5, abs=1e-4)
    # Air of 24 degC and 50% that is cooled by 1.5 K: 2,985 and 2,727 Pa are the saturation pressures.
    assert highest("dew-point") == pytest.approx(0.5 * 2985.0 / 2727.0, abs=2e-3)


def test_a_bypassed_device_still_costs_its_damper_or_its_whole_drop(july):
    def fans(name, settings):
        dry = CONSTANT | {"zone.rh_max": 1.0} | settings
        return run(name, july, dry).summary["electricity_by_use_kwh"]["fans"]

    plain = fans("reheat", {})
    assert fans("heat-pipe", {}) / plain == pytest.approx((622 + 2 * 40) / 622, rel=5e-3)
    assert fans("heat-pipe", {"heat_pipe.bypass_damper": "none"}) / plain == pytest.approx(
        772 / 622, rel=5e-3
    )


def test_warm_up_days_forget_the_start_unless_the_user_gives_one(july):
    first = [
        run("conventional", july, SIZES | settings).hourly.w_zone.iloc[0]
        for settings in ({}, {"design.warm_up_days": 9}, {"design.warm_up_days": 0}, {"zone.w_start": 0.008})
    ]
    assert first[0] == pytest.approx(first[1], rel=1e-3) and first[2] == first[3] < first[0] - 1e-3


def test_a_users_own_set_points_and_guests_hold_at_night(july):
    own = run("reheat", july, SIZES | {"zone.t_cool": "25 - occupancy.value"}).hourly
    assert own.t_cool.max() == 25.0 and own.t_zone.max() < 25.11
    assert (run("reheat", july, SIZES | {"zone.occupancy": 0.5}).hourly.fan_runtime == 1.0).all()


def test_a_users_unit_may_have_the_name_of_a_newer_built_in_one(july, system_file):
    text = 'extends = "reheat"\n[units.economiser]\ncomponent = "heater"\nin = "coil.out"\nload = 0\n'
    assert run(system_file(text + '[units.heater]\nin = "economiser.out"\n'), july).summary["coil_kwh"] > 0


def test_the_cases_of_a_supermarket_follow_its_humidity(july):
    """The reference building's cases take 6.9 and 8.5 W/m2 by day at 8 and 10 g/kg."""
    for rh, credit in ((0.435, 6.9), (0.54, 8.5)):
        hours = run("hot-gas", july, {"zone.rh_max": rh}, building="supermarket", area=1000).hourly
        noon = hours.between_time("12:00", "18:00")
        assert (2.0 * noon.p_other / 1000.0).to_numpy() == pytest.approx(credit, abs=0.4)


@pytest.mark.parametrize("name", ["doas-hot-gas", "doas-heat-pipe", "doas-dec", "dual-wheel"])
def test_an_outdoor_air_unit_holds_its_dew_point_and_its_terminal_the_zone(name, july):
    result = run(name, july, {"signals.leaving_dew_point": 11}, building="classroom")
    hours = result.hourly.query("occupied > 0")
    missed = (moist_air.dew_point(hours.w_supply, hours.pressure) - 11.0).abs() > 1e-2
    # Hot gas alone needs more capacity at the peak than the 125 cfm a ton that is sold, and says so.
    assert missed.any() == (name == "doas-hot-gas")
    assert any("misses its leaving dew point" in text for text in result.summary["warnings"]) == missed.any()
    assert hours.t_supply.min() > 15.59 and result.summary["unmet_temperature_hours"] == 0
    if name != "dual-wheel":
        dried = hours.m_supply * (hours.w_outdoor - hours.w_supply)
        assert hours.m_condensate.sum() == pytest.approx(dried.sum(), rel=1e-4)


def test_an_outdoor_air_unit_says_what_dew_point_its_zone_needs(july):
    _unmet, warning = run("doas-heat-pipe", july, {"signals.leaving_dew_point": 13}).summary["warnings"]
    assert "does not hold this zone's humidity limit" in warning


def test_dec_reaches_a_dew_point_below_its_chilled_water(july):
    def lowest(name):
        hours = run(name, july, {"zone.rh_max": 0.4}, building="operating-room").hourly
        return np.min(moist_air.dew_point(hours.w_supply, hours.pressure))

    assert (
        lowest("chilled-water-dec")
        < 7.0
        < min(map(lowest, ("chilled-water-reheat", "chilled-water-heat-pipe")))
    )


def test_the_condenser_wheel_buys_no_heat_for_regeneration(july):
    summary = run("condenser-wheel", july).summary
    assert (
        summary["regeneration_kwh"] == pytest.approx(summary["recovered_kwh"])
        and summary["recovered_kwh"] > 0
    )
    assert summary["unmet_humidity_hours"] == 0


@pytest.mark.slow
@pytest.mark.parametrize("building", building_names())
def test_every_system_serves_every_building(building, sample):
    for name in system_names():
        run(name, sample(read_weather("greensboro"), 25), building=building)


def test_drying_that_cannot_succeed_does_not_cost_the_temperature(july):
    summary = run("chilled-water-heat-pipe", july, {"zone.rh_max": 0.4}, building="operating-room").summary
    assert summary["unmet_humidity_hours"] >= 33 and summary["unmet_temperature_hours"] <= 3


def test_only_the_systems_that_hold_a_humidity_limit_turn_their_fan_down(july):
    for name, least in (("hot-gas", 3.0), ("chilled-water-reheat", 3.0), ("conventional", 6.0)):
        assert run(name, july, SIZES).hourly.query("occupied > 0").m_supply.min() == pytest.approx(least)


def test_cold_air_alone_does_not_speed_the_fan_of_an_archive(july):
    archive = {"zone.t_cool": 20, "zone.t_heat": 18, "zone.rh_max": 0.45, "zone.scheduled": 1}
    result = run("hot-gas", july, archive, building="office")
    hours, design = result.hourly, result.summary["inputs"]["design"]["m_supply"]
    assert hours["coil.t_out"].max() < 10.0 and hours.m_supply.mean() < 0.6 * design
    assert result.summary["unmet_humidity_hours"] == 0


def test_the_fan_speeds_up_to_keep_the_coil_from_frost(july):
    dry = {"zone.rh_max": 0.37, "record.margin": "compressor.frost_margin"}
    hours = run("hot-gas", july, SIZES | dry | {"design.q_cooling": 200e3}).hourly.query("occupied > 0")
    faster = hours.query("0 < `controls.fan_speed` < 1")
    assert len(faster) > 5 and faster.margin.min() == pytest.approx(1.0, abs=1e-3)


def test_hot_gas_can_reheat_a_dry_rooms_air(july):
    settings = {"zone.t_cool": 26, "zone.rh_max": 0.35, "zone.sensible_gain": 0, "zone.overcool": 0}
    hours = run("hot-gas", july, settings, building="office").hourly.query("occupied > 0")
    assert (hours["hot_gas.t_out"] - hours["coil.t_out"]).max() > 16.5 and hours.q_heat.max() < 1.0


def test_an_outdoor_air_unit_does_not_heat_its_air_above_a_cool_zone(july):
    cool = {"zone.t_cool": 14, "zone.t_heat": 10, "zone.rh_max": 0.9}
    hours = run("doas-hot-gas", july, cool, building="classroom").hourly
    assert hours.query("occupied > 0 and t_cool == 14").t_supply.max() < 14.01


def test_a_constant_fan_holds_the_full_flow_of_an_outdoor_air_unit(july):
    variable, constant = (
        run("doas-hot-gas", july, {"fan.kind": kind}).hourly for kind in ("variable", "constant")
    )
    full, is_on = constant.m_supply.max(), constant.fan_runtime == 1.0
    assert constant.m_supply[is_on].to_numpy() == pytest.approx(full)
    assert variable.m_supply[is_on].min() == pytest.approx(0.5 * full)
    assert constant.p_fans.sum() > variable.p_fans.sum()


@pytest.mark.parametrize(
    ("name", "kind", "is_followed"),
    [
        ("doas-hot-gas", "cycling", False),
        ("pennington", "variable", False),
        ("doas-hot-gas", "variable", True),
        ("reheat", "cycling", True),
    ],
)
def test_a_kind_of_fan_that_the_system_does_not_follow_gets_a_warning(july, name, kind, is_followed):
    warnings = run(name, july, {"fan.kind": kind}).summary["warnings"]
    assert any(f"fan.kind is {kind}, but" in text for text in warnings) != is_followed
