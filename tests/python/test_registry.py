"""Python's methods, keywords and messages come from the registry."""

import inspect
import subprocess
import sys
from fractions import Fraction

import planarflow
import pytest
from planarflow._registry import keyword_of, respelled

ENDS = {"from_": "Riverside", "to": "Highfield"}


@pytest.fixture(scope="module")
def network(town):
    return planarflow.read(town)


def test_the_generated_files_are_current(root, tool):
    script = root / "scripts/generate_from_registry.py"
    subprocess.run([sys.executable, script, tool.path, "--check"], check=True)


def test_each_option_of_a_question_is_a_keyword(tool):
    questions = [question for question in tool.json("describe")["questions"] if question["layers"]]
    assert len(questions) >= 7
    for question in questions:
        asked = {o["key"] for o in question["options"] if "asking" in o["stage"]}
        asked -= {"decimal-mark", "scenarios"}  # Network.scenarios answers the latter.
        keywords = inspect.signature(getattr(planarflow.Network, question["name"])).parameters
        assert set(map(keyword_of, asked)) <= keywords.keys()


def test_a_question_without_a_class_has_its_report_and_layers(root, tool):
    file, supplies = root / "samples/overpass.csv", root / "samples/supplies.csv"
    result = planarflow.read(file).distribute(supplies=supplies)
    assert result.report == tool.json("distribute", file, "--supplies", supplies)
    assert list(result.layer("flow").flow) == [row["flow"] for row in result.report["flow"]] != []


@pytest.mark.parametrize(
    ("message", "spelled"),
    [
        ("Add --overwrite to replace it", "Add overwrite=True to replace it"),
        ("or add --turns ignore", 'or add turns="ignore"'),
        ("use --profile rail-normal.", 'use profile="rail-normal".'),
        ("Add --population FILE, or --vehicles N", "Add population=FILE, or vehicles=N"),
        ("--from is missing, as in --from node:ID", 'from_= is missing, as in from_="node:ID"'),
        ("alone (see --people-per-vehicle)", "alone (see people_per_vehicle=)"),
        ("which --json and -o list", "which .report and .write_layers() list"),
        ("the zone's name 'a --to b' is no --snap", "the zone's name 'a --to b' is no snap="),
        ("one\n--lane-range yes tells", 'one\nlane_range="yes" tells'),
        ("Use --set WHERE=CAPACITY", "Use set={WHERE: CAPACITY}"),
        ("`planarflow info --places` lists", "`planarflow info --places` lists"),
        ("A 1--2, x--to and --unknown stay", "A 1--2, x--to and --unknown stay"),
    ],
)
def test_options_are_spelled_as_keywords(message, spelled):
    assert respelled(message) == spelled


def test_errors_warnings_and_reports_name_keywords(network):
    with pytest.raises(planarflow.Error, match="Add population=FILE, or vehicles=N"):
        network.evacuate(**ENDS)
    with pytest.warns(planarflow.DataWarning, match="with another to=$"):
        network.evacuate("Riverside", "Highfield@10", vehicles=4000)
    report = str(network.evacuate(**ENDS, vehicles=4000))
    assert 'lane_range="yes" tells' in report and "--" not in report


def test_numbers_are_never_ambiguous(network):
    assert network.solve(**ENDS, demand=1.125).report["demand"] == pytest.approx(1.125)
    assert network.solve(**ENDS, demand=Fraction(9, 8)).report["demand"] == pytest.approx(1.125)


def test_text_with_three_decimals_is_read_with_a_warning(network, town):
    with pytest.warns(planarflow.DataWarning, match="decimal point"):
        assert network.solve("Riverside", "Highfield@2.375").value == Fraction(19, 8)
    with pytest.warns(planarflow.DataWarning, match="2.375 in demand="):
        network.solve(**ENDS, demand="2.375")
    with pytest.warns(planarflow.DataWarning, match="2.000 in threads="):
        planarflow.read(town, threads="2.000")


def test_a_file_of_changes_is_read_and_never_replaced(network, tmp_path):
    changes = tmp_path / "changes.csv"
    changes.write_text("where,capacity\nOld Bridge,\n")
    answer = network.solve(**ENDS, changes=changes)
    assert answer.value == 2500
    with pytest.raises(planarflow.Error, match="is an input of this run"):
        answer.write_layers(changes, overwrite=True)


def test_any_question_runs_in_many_scenarios(network):
    scenarios = {"open": {}, "shut": {"close": "Old Bridge"}, "lost": {"to": "Nowhere"}}
    opened, shut, lost = network.ask_each("critical", scenarios, **ENDS)
    assert opened.report["critical"] == network.critical(**ENDS).report["critical"] != []
    assert (shut.scenario, shut.report["value"], shut.error) == ("shut", 2500, None)
    assert lost.report is None and "Nowhere" in lost.error


def test_a_scenario_replaces_just_the_keywords_that_it_has(network, tmp_path):
    scenarios = [{}, {"close": []}, {"close": None}]
    replies = network.ask_each("solve", scenarios, **ENDS, close="Old Bridge")
    assert [reply.report["value"] for reply in replies] == [2500, 3100, 3100]
    for name, day in (("one.csv", 1), ("two.csv", 10)):
        (tmp_path / name).write_text(
            f"node,vehicles,night\n{network.node_ids[0]},{day},{2 * day}\n"
        )
    scenarios = [{}, {"population": tmp_path / "two.csv"}, {"field": "vehicles"}]
    replies = network.ask_each("exits", scenarios, population=tmp_path / "one.csv", field="night")
    assert [reply.report["vehicles"] for reply in replies] == [2, 20, 1]


def test_a_matrix_takes_no_output(network):
    with pytest.raises(TypeError, match="no option 'output'"):
        network.matrix(pairs=[], output="matrix.csv")
