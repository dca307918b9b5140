import numpy as np
import pytest

from desicool.components import InputError
from desicool.systems import Result, load_system, simulate
from desicool.systems.loading.system import definition_of
from desicool.systems.money.payback import weigh_costs
from desicool.systems.money.tariff import read_tariff

YEAR = np.arange("2021-01-01", "2022-01-01", dtype="datetime64[h]").astype("datetime64[s]")
FACTORS = {"price_electricity": 0.1, "price_gas": 0.05, "price_water": 2.0}
NOTHING = {"fuel_kwh": 0.0, "water_kg": 0.0}


def bill(settings, power, time=YEAR, step=3600.0, totals=NOTHING):
    tariff = read_tariff(definition_of("reheat", {f"tariff.{key}": value for key, value in settings.items()}))
    return tariff.bill(time, power, step, totals, FACTORS)


def test_prices_follow_the_clock_and_the_calendar():
    peak = {"peak.price": 0.3, "peak.hours": [14, 20], "peak.days": "weekdays", "peak.months": [6, 7]}
    night = {"night.price": 0.04, "night.hours": [22, 6]}
    found = bill(peak | night, np.full(8760, 1e3), totals={"fuel_kwh": 100.0, "water_kg": 3000.0})
    peak_hours, night_hours = 6 * (22 + 22), 8 * 365  # June and July 2021 had 22 weekdays each
    electricity = 0.3 * peak_hours + 0.04 * night_hours + 0.1 * (8760 - peak_hours - night_hours)
    assert found["cost_by_part"] == pytest.approx(
        {"electricity": electricity, "demand": 0, "gas": 5, "water": 6}
    )
    assert found["cost"] == pytest.approx(electricity + 11)


def test_demand_is_charged_on_each_months_peak_and_again_in_its_period():
    power = np.full(8760, 1e3)
    power[[3, 24 * 40 + 15]] = 9e3, 5e3  # at night in January, and on an afternoon in February
    found = bill({"demand_charge": 10, "day.demand_charge": 2, "day.hours": [12, 18]}, power)
    assert found["peak_electric_kw_by_month"] == [9, 5, *[1] * 10] and found["peak_electric_kw"] == 9
    assert found["cost_by_part"]["demand"] == pytest.approx(10 * (9 + 5 + 10) + 2 * (5 + 11))


def test_short_steps_give_hourly_demand_and_part_of_a_month_pays_its_part():
    time = YEAR[0] + np.arange(4 * 24 * 3) * np.timedelta64(900, "s")
    power = np.zeros(len(time))
    power[0] = 8e3
    found = bill({"demand_charge": 31}, power, time, 900.0)
    assert found["peak_electric_kw_by_month"] == [2.0, *[None] * 11]
    assert found["cost"] == pytest.approx(0.1 * 2 + 2 * 3)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"tariff.demand_chrge": 3}, "nearest valid name is 'demand_charge'"),
        ({"tariff.peak.hours": [14, 20]}, "needs a price"),
        ({"tariff.peak.price": 1, "tariff.peak.hours": [14]}, "pairs of from and until"),
        ({"tariff.peak.price": 1, "tariff.peak.months": [0]}, "peak.months"),
        ({"tariff.peak.price": 1, "tariff.peak.days": "weekday"}, "'weekdays'"),
        ({"tariff.demand_charge": -1}, "demand_charge is -1"),
        ({"tariff.currency": 5}, "currency must be"),
        ({"costs.first": 5}, "'first_cost'"),
        ({"costs.discount_rate": 5}, "discount_rate is 5"),
    ],
)
def test_a_bad_table_is_refused(settings, message):
    with pytest.raises(InputError, match=message):
        read_tariff(definition_of("reheat", settings))


def test_the_tariff_of_a_file_reaches_the_cost_of_a_run(july, system_file):
    text = '[factors]\nprice_electricity = 0.2\nprice_gas = 0\n[tariff]\ncurrency = "EUR"\n'
    result = simulate(
        system_file(f'extends = "reheat"\n{text}[tariff.peak]\nprice = 0.5\nhours = [12, 18]'), july
    )
    kwh = result.hourly.p_electric / 1e3
    assert result.summary["cost"] == pytest.approx(
        0.2 * kwh.sum() + 0.3 * kwh.between_time("12:00", "17:00").sum()
    )
    assert result.summary["currency"] == "EUR"
    assert (
        "our default in USD"
        in simulate(load_system("reheat", {"tariff.currency": "EUR"}), july).summary["warnings"][0]
    )


def result(name, cost, hours=8760, **costs):
    return Result(
        {"system": name, "cost": cost, "hours": hours, "inputs": {"system": {"costs": costs}}}, None, {}
    )


def test_payback_and_life_cycle_cost():
    terms = {"years": 10, "discount_rate": 0.05}
    money = weigh_costs(
        [
            result("dec", 900, first_cost=5000, maintenance=100, **terms),
            result("reheat", 1500, first_cost=3000, **terms),
            result("worse", 1600, first_cost=4000, **terms),
        ]
    )
    dec = money.systems["dec"]
    assert (money.baseline, dec.payback_years, money.systems["worse"].payback_years) == ("reheat", 4.0, None)
    assert dec.life_cycle_cost == pytest.approx(
        5000 + 1000 * 7.7217, rel=1e-5
    )  # the tabled P/A at 5%, 10 years


def test_without_first_costs_the_saving_says_what_a_system_may_cost():
    money = weigh_costs(
        [result("dec", 2000, 17520), result("hot-gas", 2600, 17520), result("reheat", 4000, 17520)]
    )
    dec = money.systems["dec"]
    assert (money.baseline, dec.worth_paying, dec.life_cycle_cost) == ("hot-gas", 1500, None)
    assert weigh_costs([result("dec", 10, 72)]) is None


def test_prices_escalate_and_upkeep_does_not():
    terms = {"years": 20, "discount_rate": 0.05, "escalation": 0.02}
    money = weigh_costs([result("dec", 1000, first_cost=5000, maintenance=100, **terms)])
    # NIST Handbook 135's closed forms: the uniform present value, and that modified for escalation.
    uniform, modified = (1 - 1.05**-20) / 0.05, 1.02 / 0.03 * (1 - (1.02 / 1.05) ** 20)
    assert money.systems["dec"].life_cycle_cost == pytest.approx(5000 + 1000 * modified + 100 * uniform)


def test_the_usual_terms_are_15_years_at_3_percent_and_prices_may_fall():
    steady, falling = (
        result("a", 1000, first_cost=0),
        result("b", 1000, first_cost=0, years=1, escalation=-0.1),
    )
    costs = weigh_costs([steady, falling]).systems
    assert costs["a"].life_cycle_cost == pytest.approx(11_937.9, abs=0.1)  # the tabled P/A is 11.9379
    assert costs["b"].life_cycle_cost == pytest.approx(900 / 1.03)


def test_the_baseline_is_cheapest_to_buy_or_else_hot_gas_or_else_dearest_to_run():
    def baseline(*results):
        return weigh_costs(results).baseline

    dec, dear = result("dec", 900, first_cost=5000), result("dear", 2000)
    assert baseline(dec, result("a", 1500, first_cost=3000), dear) == "a"
    assert baseline(result("a", 1500, first_cost=3000), result("b", 1400, first_cost=3000)) == "b"
    assert baseline(dec, result("doas-hot-gas", 1200), dear) == "doas-hot-gas"
    assert baseline(dec, dear, result("c", 1000)) == "dear"
    assert weigh_costs([dec, dear]).systems["dec"].payback_years is None


@pytest.mark.parametrize(("hours", "years"), [(8736, 1), (8784, 1), (13140, 1.5), (26304, 3), (8735, None)])
def test_the_running_cost_is_that_of_one_calendar_year(hours, years):
    money = weigh_costs([result("dec", 3000, hours, maintenance=50)])
    assert (money and money.systems["dec"].running_cost) == (years and pytest.approx(3000 / years + 50))


def test_two_spans_of_hours_weekends_and_the_first_and_last_months():
    spans = {"peak.price": 1.1, "peak.hours": [0, 2, 17, 24], "peak.days": "weekends", "peak.months": [1, 12]}
    found = bill(spans, np.full(8760, 1e3))
    assert found["cost"] == pytest.approx(876 + 9 * (10 + 8))  # the weekend days of January and December 2021


def test_a_typical_february_pays_the_whole_demand_charge_in_a_leap_year():
    time = np.arange("2024-02-01", "2024-02-29", dtype="datetime64[h]").astype("datetime64[s]")
    found = bill({"demand_charge": 10}, np.full(len(time), 2e3), time)
    assert found["cost_by_part"]["demand"] == pytest.approx(20)


def test_a_period_s_price_may_be_typed_with_its_unit():
    assert bill({"always.price": "20 cents/kWh"}, np.full(8760, 1e3))["cost"] == pytest.approx(0.2 * 8760)


def test_two_currencies_are_not_weighed():
    euros = result("dec", 900)
    euros.summary["currency"] = "EUR"
    assert weigh_costs([euros, result("reheat", 1500)]) is None


def test_hot_gas_is_the_baseline_under_any_name_but_not_with_a_heat_pipe():
    def built_like(system, name, cost):
        made = result(name, cost)
        made.summary["inputs"]["system"] = definition_of(system).document()
        return made

    with_pipe = load_system("heat-pipe", parts=["hot-gas-coil"])
    results = [
        built_like(with_pipe, "A", 900),
        built_like("hot-gas", "B", 1000),
        built_like("reheat", "C", 1100),
    ]
    assert weigh_costs(results).baseline == "B"
