"""Verdicts, automata and exported machines against Spot, and exported graphs against Graphviz."""

import json
import random
import subprocess
import sys
from pathlib import Path

import pytest
import spot

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "bench" / "peers"))
import spot_monitors

ATOMS = [f"p{number}" for number in range(6)]


def random_formulas(count, seed, size=12):
    formulas = spot.randltl(ATOMS[:3], count, seed=seed, tree_size=(4, size), simplify=0)
    return [str(formula) for formula in formulas]


def random_traces(count, values, seed=1):
    chance = random.Random(seed)
    return [
        [{atom: chance.choice(values) for atom in ATOMS} for _ in range(10)] for _ in range(count)
    ]


def write_spec(folder, properties, **keys):
    spec = folder / "spec.yaml"
    named = {f"f{number}": one for number, one in enumerate(properties)}
    spec.write_text(json.dumps({"properties": named, **keys}))
    return spec


@pytest.fixture
def check(lookout, tmp_path):
    """Lookout's verdicts, by property, trace and step."""

    def run(properties, traces, **keys):
        files = [tmp_path / f"{number}.jsonl" for number in range(len(traces))]
        for file, trace in zip(files, traces, strict=True):
            file.write_text("".join(json.dumps(step) + "\n" for step in trace))
        spec = write_spec(tmp_path, properties, **keys)
        result = lookout("check", spec, *files, "--format", "jsonl")
        assert result.returncode in (0, 1), result.stderr
        assert "too hard" not in result.stderr
        steps = [json.loads(line) for line in result.stdout.splitlines()]
        return [
            [[s["verdicts"][f"f{n}"] for s in steps if s["source"] == str(f)] for f in files]
            for n in range(len(properties))
        ]

    return run


def test_with_nothing_hidden_exact_is_the_standard_monitor(check):
    dwyer = spot_monitors.literature("Dwyer")
    assert len(dwyer) == 55
    formulas = dwyer + random_formulas(250, seed=1, size=16)
    traces = random_traces(5, [True, False]) + random_traces(5, [True, False, False, False])
    for formula, found in zip(formulas, check(formulas, traces, semantics="exact"), strict=True):
        assert found == spot_monitors.standard_verdicts(formula, traces), formula


def test_kleene_is_the_papers_construction_from_three_automata(check):
    formulas = random_formulas(150, seed=2, size=9)
    traces = random_traces(10, [True, False, True, False, None])
    met = set()
    for formula, found in zip(formulas, check(formulas, traces), strict=True):
        automata = spot_monitors.three_automata(formula)
        assert found == [spot_monitors.kleene_verdicts(automata, t) for t in traces], formula
        met.update(*found)
    assert len(met) == 6


@pytest.mark.parametrize(
    ("translation", "printing"),
    [
        ((), ""),
        (("Buchi", "sbacc"), "s"),
        (("complete", "deterministic"), "i"),
        (("any", "low"), "tb"),
    ],
    ids=["generalised", "state acceptance", "implicit labels", "aliases"],
)
def test_automata_give_their_formulas_exact_verdicts(check, tmp_path, translation, printing):
    formulas = spot_monitors.literature("Dwyer")[::4] + random_formulas(60, seed=3)
    properties = []
    for number, formula in enumerate(formulas):
        files = {"holds": f"{number}.hoa", "fails": f"not {number}.hoa"}
        for file, goal in zip(files.values(), (formula, f"!({formula})"), strict=True):
            (tmp_path / file).write_text(spot.translate(goal, *translation).to_str("hoa", printing))
        properties.append({"hoa": files})
    traces = random_traces(8, [True, False, True, False, None])
    keys = {"semantics": "exact", "sensors": {"pair": {"atoms": ["p0", "p1"], "cost": 1}}}
    assert check(properties, traces, **keys) == check(formulas, traces, **keys)


def test_spot_reads_exported_machines_and_gets_the_engines_verdicts(check, lookout, tmp_path):
    formulas = spot_monitors.literature("Dwyer")[::3] + random_formulas(40, seed=4)
    traces = random_traces(6, [True, False, True, False, None])
    expected = check(formulas, traces)
    exported = lookout("synth", tmp_path / "spec.yaml", "--format", "hoa")
    machines = list(spot.automata(exported.stdout))
    for formula, machine, found in zip(formulas, machines, expected, strict=True):
        machine.prop_reset()
        assert spot.is_deterministic(machine) and spot.is_complete(machine), formula
        text = machine.to_str("hoa")
        assert [spot_monitors.machine_verdicts(text, t) for t in traces] == found, formula


def test_graphviz_draws_exported_machines_with_names_as_text(lookout, tool, tmp_path):
    spec = write_spec(tmp_path, ['G("<b>&lt; \\"x\\" \\\\N" -> F[0..2] y)', "a U b"])
    graphs = lookout("synth", spec, "--format", "dot").stdout
    drawn = subprocess.run(
        [tool("dot"), "-Tsvg"], input=graphs, capture_output=True, text=True, check=True
    )
    assert drawn.stderr == ""
    assert drawn.stdout.count("<svg") == 2
    assert ">maybe_violated<" in drawn.stdout
    assert "&lt;b&gt;&amp;lt; \\&quot;x\\&quot; \\\\N" in drawn.stdout
