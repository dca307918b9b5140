import re
from xml.etree import ElementTree

import matplotlib
import pytest

from desicool import plots
from desicool.systems import compare, load_system, read_result, simulate


@pytest.fixture
def report(tmp_path):
    """The page of these results as a tree; parsing it as XML also shows that every tag is in order."""

    def write(results):
        plots.write_report(results, tmp_path / "report.html")
        page = (tmp_path / "report.html").read_text(encoding="utf-8")
        assert not re.search(r"\bnan\b|https?:|<script", page, re.IGNORECASE)
        page = re.sub(r"<!doctype html>|<(meta|link|wbr)[^>]*>|<style>.*?</style>", "", page, flags=re.DOTALL)
        return ElementTree.fromstring(page.replace("xlink:", ""))

    return write


def part(page, name):
    return page.find(f".//section[@id='{name}']")


def text(element):
    return "".join(element.itertext())


def rows(element):
    cells = ([text(cell).strip() for cell in row] for row in element.iter("tr"))
    return {row[0]: row[1:] for row in cells}


def test_the_answer_comes_first_and_the_figures_are_the_run_s(report, results):
    page = report(results)
    order = [section.get("id") for section in page.iter("section")]
    assert order == ["answer", "uses", "months", "totals", "humidity", "cycles", "inputs"]
    energy = {r.name: (2.8 * r.steps.p_electric + 1.05 * r.steps.q_fuel).sum() / 1e3 for r in results}
    best, answer = min(energy, key=energy.get), text(part(page, "answer"))
    assert answer.startswith(f"{best} used the least") and "in every hour" in answer
    assert f"{1 - energy[best] / energy['reheat']:.1%} less than reheat" in answer
    assert rows(part(page, "totals"))["Source energy kWh"] == [f"{kwh:,.0f}" for kwh in energy.values()]
    assert part(page, "answer")[0].get("class") == "answer"

    for card, result in zip(part(page, "cycles").iter("article"), results, strict=True):
        hour = result.steps.loc[re.search(r"\d+ \w+ 2023, \d\d:00", text(card))[0]]
        states = {row[0].split(",")[0]: row[1:3] for row in rows(card).values()}
        assert states["coil.out"] == [f"{hour['coil.t_out']:.1f}", f"{1e3 * hour['coil.w_out']:.1f}"]
    inputs = rows(part(page, "inputs"))
    assert inputs["Period"] == ["30 Jun 2023, 00:00 to 3 Jul 2023, 00:00, in steps of 3600 s"]
    assert inputs["Set points"] == ["heating 21.0 °C, cooling 24.0 °C, limit 9.3 g/kg"]
    assert inputs["Changes"] == ["none"]


def test_a_win_by_missing_the_set_points_is_shown_as_one(report, days):
    weak = load_system("heat-pipe", {"design.q_cooling": 20000})
    results = compare([weak, "reheat"], days)
    page, hours = report(results), results[0].summary["unmet_humidity_hours"]
    box = part(page, "answer")[0]
    assert box.get("class") == "answer short" and f"humidity limit for {hours} hours" in text(box)
    assert "best comfort, reheat" in text(box) and "heat-pipe (unmet hours)" in text(part(page, "uses"))
    assert f"{hours} h over the limit" in text(part(page, "humidity"))
    assert "heat-pipe: design.q_cooling = 20000" in rows(part(page, "inputs"))["Changes"][0]


@pytest.mark.parametrize(("limit", "hours"), [(31, 15), (0, 72)])
def test_failed_hours_are_warned_of_and_do_not_win(report, results, failing, limit, hours):
    page = report([failing(limit), results[1], results[2]])
    answer = text(part(page, "answer"))
    assert answer.startswith("heat-pipe used the least") and f"because {hours} hours failed" in answer
    assert "fan.runtime" in text(part(page, "answer").find("aside"))
    assert rows(part(page, "totals"))[""][0] == "conventional incomplete"
    assert len(list(part(page, "cycles").iter("svg"))) == (2 if hours == 72 else 3)


def test_names_stay_text(report, oddly_named):
    page, name = report(oddly_named), "_R&amp;D's $1 or $2 空调"
    assert text(page.find(".//title")) == f"{name}: A&lt;B"
    assert all(name in text(part(page, each)) for each in ("answer", "uses", "months", "totals", "cycles"))
    assert "<b>20 < t</b> </pre>" in text(part(page, "cycles"))


def test_a_stored_run_on_loads_at_short_steps_gives_the_same_page(report, days, tmp_path):
    (tmp_path / "loads.csv").write_text("q_sensible,q_latent\n" + "8000,4000\n" * 72)
    result = simulate("heat-pipe", days, loads=tmp_path / "loads.csv", step=900)
    result.save(tmp_path / "stored")
    with matplotlib.rc_context({"text.usetex": True, "font.size": 30}):  # the caller's style is set aside
        fresh = report(result)
        assert matplotlib.rcParams["font.size"] == 30
    assert text(report(read_result(tmp_path / "stored"))) == text(fresh)
    inputs = rows(part(fresh, "inputs"))
    assert "loads.csv" in inputs["Loads"][0] and "steps of 900 s" in inputs["Period"][0]
    assert inputs["Changes"] == ["none"]
    assert rows(part(fresh, "totals"))["Latent removal from the zone kWh"] == [f"{4 * 72}"]
