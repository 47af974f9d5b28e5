"""Monitors made from Spot's automata, to check Lookout's verdicts against.

A step maps each atom to True, False, or None for unknown.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import spot
import spot.gen
from spot.impl import buddy

Step = Mapping[str, bool | None]

LITERATURE = {
    "Dwyer": spot.gen.LTL_DAC_PATTERNS,
    "Etessami and Holzmann": spot.gen.LTL_EH_PATTERNS,
    "Holeček et al.": spot.gen.LTL_HKRSS_PATTERNS,
    "Pelánek": spot.gen.LTL_P_PATTERNS,
    "Somenzi and Bloem": spot.gen.LTL_SB_PATTERNS,
}

# By whether some future still meets the formula, its negation, and neither.
VERDICTS = {
    (True, False, False): "satisfied",
    (False, True, False): "violated",
    (False, False, True): "undefined",
    (True, False, True): "maybe_satisfied",
    (False, True, True): "maybe_violated",
    (True, True, True): "unknown",
}


def literature(name: str) -> list[str]:
    return [str(formula) for formula in spot.gen.ltl_patterns(LITERATURE[name])]


def atoms_of(formula: str) -> list[str]:
    return sorted(str(atom.ap_name()) for atom in spot.atomic_prop_collect(spot.formula(formula)))


def reached(automaton: Any, trace: Iterable[Mapping[str, bool]]) -> list[set[int]]:
    """The states that an automaton can be in after each step."""
    variables = {atom.ap_name(): automaton.get_dict().varnum(atom) for atom in automaton.ap()}
    states = {automaton.get_init_state_number()}
    after = []
    for step in trace:
        letter = buddy.bddtrue
        for name, variable in variables.items():
            letter &= buddy.bdd_ithvar(variable) if step[name] else buddy.bdd_nithvar(variable)
        states = {
            edge.dst
            for state in states
            for edge in automaton.out(state)
            if edge.cond & letter != buddy.bddfalse
        }
        after.append(states)
    return after


def can_accept(automaton: Any, trace: Iterable[Mapping[str, bool]]) -> list[bool]:
    """Whether each prefix of the trace has a continuation that the automaton accepts."""
    components = spot.scc_info(automaton)
    return [any(map(components.is_useful_state, states)) for states in reached(automaton, trace)]


def standard_verdicts(
    formula: str, traces: Sequence[Sequence[Mapping[str, bool]]]
) -> list[list[str]]:
    """The three-valued monitor of Bauer, Leucker and Schallhart, on each trace."""
    holds, fails = spot.translate(formula), spot.translate(f"!({formula})")
    return [
        [
            VERDICTS[can_hold, can_fail, can_hold and can_fail]
            for can_hold, can_fail in zip(can_accept(holds, t), can_accept(fails, t), strict=True)
        ]
        for t in traces
    ]


def explicit(formula: Any) -> Any:
    """The paper's ε: the negation normal form, over "p seen true" and "p seen false"."""

    def rename(part: Any) -> Any:
        if part._is(spot.op_ap):
            return spot.formula.ap(f"{part.ap_name()}_true")
        if part._is(spot.op_Not):
            return spot.formula.ap(f"{part[0].ap_name()}_false")
        return part.map(rename)

    return rename(spot.negative_normal_form(spot.unabbreviate(formula, "ei^")))


def three_automata(text: str) -> list[Any]:
    """The paper's automata for the formula, for its negation, and for neither."""
    formula = spot.formula(text)
    holds, fails = explicit(formula), explicit(spot.formula.Not(formula))
    neither = spot.formula.And([spot.formula.Not(holds), spot.formula.Not(fails)])
    return [without_contradictions(spot.translate(goal)) for goal in (holds, fails, neither)]


def without_contradictions(automaton: Any) -> Any:
    """Drops the letters in which an atom is seen both true and false, as no step has them."""
    possible = buddy.bddtrue
    names = {atom.ap_name() for atom in automaton.ap()}
    for name in names:
        twin = name.removesuffix("_true") + "_false"
        if twin in names:
            first, second = (buddy.bdd_nithvar(automaton.register_ap(n)) for n in (name, twin))
            possible &= first | second
    for edge in automaton.edges():
        edge.cond &= possible
    automaton.purge_dead_states()
    return automaton


def seen(step: Step) -> dict[str, bool]:
    return {
        f"{atom}_{str(truth).lower()}": value is truth
        for atom, value in step.items()
        for truth in (True, False)
    }


def machine_verdicts(hoa: str, trace: Sequence[Step]) -> list[str]:
    """The verdicts of a machine that Lookout exported, as Spot reads it."""
    machine = spot.automaton(hoa)
    names = machine.get_state_names()
    return [names[state] for (state,) in reached(machine, map(seen, trace))]


def kleene_verdicts(automata: Sequence[Any], trace: Sequence[Step]) -> list[str]:
    """The paper's monitor with imperfect information, from `three_automata`."""
    holds, fails, neither = (can_accept(one, map(seen, trace)) for one in automata)
    return [VERDICTS[answers] for answers in zip(holds, fails, neither, strict=True)]
