"""Exact enumeration of nondeterministic walks.

N-steps are a list of sets, a dict from tuples to weights, pairs of the two, or text as on the
command line. `kind` is "bridges", "meanders", "excursions" or "walks". `start`, `end`, `floor` and
`ceiling` are the heights: the floor and the ceiling bind every point except the start and an
excursion's end. The floor may be "none", or `reflect`. `total` names a statistic to count by.
The rules `avoid` (one pattern or several), `match` and `weigh` (a dict from patterns to factors)
bind the word of N-steps.
Every function also takes the limits `time_limit` (seconds), `memory_limit` (bytes, or text such as
"2G"), `max_states`, `max_degree`, `max_order` and `threads`. Bad input raises InputError, a
ValueError; a limit raises LimitError.
"""

from typing import Any, Literal, Optional, Union, overload

from . import _core, _values
from ._constants import rounded
from ._core import (Analysis, AsymptoticTerm, Asymptotics, Automaton, Constant,
                    DifferentialEquation, Distribution, Equation, Feasibility, Formula, InputError,
                    Lifetime, LimitError, Multivariate, Network, ParametricEquation,
                    ParametricFormula, ParametricLifetime, ParametricLimit, Recurrence,
                    ResidueClass, RuleAutomaton, SeriesValue, Simulation, Tuning, Type, Views,
                    Walk)
from ._arguments import Height, Limit, Number, Whole, limits_of, number
from ._input import Factors, Patterns, Steps, question, rules_of
from ._messages import InputWarning
from ._networks import (Hop, Route, feasibility, generate, parse_network, read_network, route,
                        routes)
from ._semigroups import (apery, apery_of, frobenius, gap_sum, gaps, genus, minimal_generators,
                          pseudo_frobenius, represent, ways)

__version__: str = _core.version
__all__ = [
    "analyze", "automaton", "views", "series", "term", "by_range", "formula", "equation",
    "recurrence", "differential_equation", "asymptotics", "tune", "walk", "simulate", "sample",
    "report", "frobenius", "genus", "gaps", "apery", "minimal_generators", "represent",
    "apery_of", "gap_sum", "pseudo_frobenius", "ways",
    "read_network", "parse_network", "route", "routes", "feasibility", "generate",
    "series_value", "lifetime", "distribution", "rule_automaton", "RuleAutomaton",
    "Distribution", "Lifetime", "ParametricLifetime", "SeriesValue",
    "Feasibility", "Hop", "Network", "Route",
    "Analysis", "AsymptoticTerm", "Asymptotics", "Automaton", "Constant", "DifferentialEquation",
    "Equation", "Formula", "Multivariate", "ParametricEquation", "ParametricFormula",
    "ParametricLimit", "Recurrence", "ResidueClass", "Simulation", "Tuning", "Type", "Views",
    "Walk", "InputError", "InputWarning", "LimitError",
]

_values.complete_classes()

# An int or a Fraction; a Decimal with `digits`, and a Multivariate if the weights have letters.
_Count = Any


@question
def analyze(steps: Steps, kind: str = "bridges", *, n: Whole = 10, part_limit: float = 3,
            start: Height = None, end: Height = None, floor: Height = None,
            ceiling: Height = None, reflect: bool = False,
            avoid: Patterns = None, match: Optional[str] = None,
            weigh: Factors = None, **limits: Limit) -> Analysis:
    """An overview. A part that takes more than `part_limit` seconds is None."""
    rules = rules_of(avoid, match, weigh)
    heights = _core.Heights(start, end, floor, ceiling, reflect)
    return _core.analyze(limits_of(limits), steps, rules, kind, n, part_limit, heights)


@question
def automaton(steps: Steps, **limits: Limit) -> Automaton:
    """The type automaton. Its states are numbered from 0 here, and from 1 when printed."""
    return _core.automaton(limits_of(limits), steps, rules_of())


@question
def rule_automaton(steps: Steps, *, avoid: Patterns = None, match: Optional[str] = None,
                   weigh: Factors = None, **limits: Limit) -> RuleAutomaton:
    """The minimal automaton of the rules."""
    return _core.rule_automaton(limits_of(limits), steps, rules_of(avoid, match, weigh))


@question
def views(steps: Steps, **limits: Limit) -> Views:
    """The automaton of the excursions: the views of the reachable sets cut at 0."""
    return _core.views(limits_of(limits), steps, rules_of())


@question
def series(steps: Steps, n: Whole, kind: str = "bridges", *, stride: Whole = 1,
           mod: Optional[Whole] = 0, probability: bool = False, method: str = "auto",
           digits: Optional[Whole] = 0,
           offset: Whole = 0, total: str = "",
           start: Height = None, end: Height = None, floor: Height = None,
           ceiling: Height = None, reflect: bool = False,
           avoid: Patterns = None, match: Optional[str] = None,
           weigh: Factors = None, **limits: Limit) -> list[_Count]:
    """The terms a(offset), a(offset + stride), ... up to a(n)."""
    rules = rules_of(avoid, match, weigh)
    heights = _core.Heights(start, end, floor, ceiling, reflect)
    options = _core.SeriesOptions(kind, stride, mod, probability, method, heights, digits, offset,
                                  total)
    terms = _core.series(limits_of(limits), steps, rules, n, options)
    return [rounded(x, digits) for x in terms]


@question
def term(steps: Steps, n: Whole, kind: str = "bridges", *, mod: Optional[Whole] = 0,
         probability: bool = False, method: str = "auto", digits: Optional[Whole] = 0,
         total: str = "",
         start: Height = None, end: Height = None, floor: Height = None,
         ceiling: Height = None, reflect: bool = False,
         avoid: Patterns = None, match: Optional[str] = None,
         weigh: Factors = None, **limits: Limit) -> _Count:
    """The term a(n) alone."""
    rules = rules_of(avoid, match, weigh)
    heights = _core.Heights(start, end, floor, ceiling, reflect)
    options = _core.SeriesOptions(kind, 1, mod, probability, method, heights, digits, 0, total)
    return rounded(_core.term(limits_of(limits), steps, rules, n, options)[0], digits)


@question
def by_range(steps: Steps, n: Whole, kind: str = "bridges", *, mod: Optional[Whole] = 0,
             probability: bool = False, digits: Optional[Whole] = 0,
             start: Height = None, end: Height = None, floor: Height = None,
             ceiling: Height = None, reflect: bool = False,
             **limits: Limit) -> dict[tuple[int, int], _Count]:
    """The weight of the N-walks of length n for each (min, max)."""
    heights = _core.Heights(start, end, floor, ceiling, reflect)
    options = _core.SeriesOptions(kind, 1, mod, probability, "auto", heights, digits, 0, "")
    table = _core.by_range(limits_of(limits), steps, rules_of(), n, options)
    return {ends: rounded(weight, digits) for ends, weight in table.items()}


@question
def formula(steps: Steps, kind: str = "bridges", *, by_type: bool = False, stride: Whole = 1,
            by_range: bool = False,
            offset: Whole = 0, total: str = "",
            start: Height = None, end: Height = None, floor: Height = None,
            ceiling: Height = None, reflect: bool = False,
            avoid: Patterns = None, match: Optional[str] = None,
            weigh: Factors = None, **limits: Limit) -> Union[Formula, ParametricFormula]:
    """The generating function: a Formula, or with letters or `by_range` a ParametricFormula."""
    rules = rules_of(avoid, match, weigh)
    heights = _core.Heights(start, end, floor, ceiling, reflect)
    options = _core.AlgebraicOptions(kind, 0, heights, stride, False, offset, total)
    ask = _core.formula_by_range if by_range else _core.formula
    return ask(limits_of(limits), steps, rules, options, by_type)


@question
def equation(steps: Steps, kind: str = "bridges", *, guess_terms: Whole = 0, stride: Whole = 1,
             offset: Whole = 0, total: str = "",
             start: Height = None, end: Height = None, floor: Height = None,
             ceiling: Height = None, reflect: bool = False,
             avoid: Patterns = None, match: Optional[str] = None,
             weigh: Factors = None, **limits: Limit) -> Union[Equation, ParametricEquation]:
    """The minimal polynomial of the series: an Equation, or with letters a ParametricEquation."""
    rules = rules_of(avoid, match, weigh)
    heights = _core.Heights(start, end, floor, ceiling, reflect)
    options = _core.AlgebraicOptions(kind, guess_terms, heights, stride, False, offset, total)
    return _core.equation(limits_of(limits), steps, rules, options)


@question
def recurrence(steps: Steps, kind: str = "bridges", *, guess_terms: Whole = 0, stride: Whole = 1,
               least_order: bool = False,
               offset: Whole = 0, total: str = "",
               start: Height = None, end: Height = None, floor: Height = None,
               ceiling: Height = None, reflect: bool = False,
               avoid: Patterns = None, match: Optional[str] = None,
               weigh: Factors = None, **limits: Limit) -> Recurrence:
    """A linear recurrence for the terms; with `least_order`, of the lowest order at any size."""
    rules = rules_of(avoid, match, weigh)
    heights = _core.Heights(start, end, floor, ceiling, reflect)
    options = _core.AlgebraicOptions(kind, guess_terms, heights, stride, least_order, offset, total)
    return _core.recurrence(limits_of(limits), steps, rules, options)


@question
def differential_equation(steps: Steps, kind: str = "bridges", *, guess_terms: Whole = 0,
                          stride: Whole = 1, least_order: bool = False,
                          offset: Whole = 0, total: str = "",
                          start: Height = None, end: Height = None, floor: Height = None,
                          ceiling: Height = None, reflect: bool = False,
                          avoid: Patterns = None, match: Optional[str] = None,
                          weigh: Factors = None, **limits: Limit) -> DifferentialEquation:
    """A linear differential equation for the generating function."""
    rules = rules_of(avoid, match, weigh)
    heights = _core.Heights(start, end, floor, ceiling, reflect)
    options = _core.AlgebraicOptions(kind, guess_terms, heights, stride, least_order, offset, total)
    return _core.differential_equation(limits_of(limits), steps, rules, options)


@overload
def asymptotics(steps: Steps, kind: str = ..., *, terms: Whole = ..., digits: Whole = ...,
                probability: Literal[False] = ..., guess_terms: Whole = ...,
                part_limit: float = ..., stride: Whole = ...,
                offset: Whole = ..., total: str = ..., mean: bool = ...,
                start: Height = ..., end: Height = ..., floor: Height = ...,
                ceiling: Height = ..., reflect: bool = ...,
                avoid: Patterns = ..., match: Optional[str] = ...,
                weigh: Factors = ..., **limits: Limit) -> Asymptotics: ...


@overload
def asymptotics(steps: Steps, kind: str = ..., *, terms: Whole = ..., digits: Whole = ...,
                probability: bool, guess_terms: Whole = ...,
                part_limit: float = ..., stride: Whole = ...,
                offset: Whole = ..., total: str = ..., mean: bool = ...,
                start: Height = ..., end: Height = ..., floor: Height = ...,
                ceiling: Height = ..., reflect: bool = ...,
                avoid: Patterns = ..., match: Optional[str] = ...,
                weigh: Factors = ..., **limits: Limit) -> Union[Asymptotics, ParametricLimit]: ...


@question
def asymptotics(steps: Steps, kind: str = "bridges", *, terms: Whole = 2, digits: Whole = 20,
                probability: bool = False, guess_terms: Whole = 0, part_limit: float = 8,
                stride: Whole = 1,
                offset: Whole = 0, total: str = "", mean: bool = False,
                start: Height = None, end: Height = None, floor: Height = None,
                ceiling: Height = None, reflect: bool = False,
                avoid: Patterns = None, match: Optional[str] = None,
                weigh: Factors = None, **limits: Limit) -> Union[Asymptotics, ParametricLimit]:
    """The leading terms of a(n), as Asymptotics; a probability in letters is a ParametricLimit."""
    rules = rules_of(avoid, match, weigh)
    heights = _core.Heights(start, end, floor, ceiling, reflect)
    options = _core.AlgebraicOptions(kind, guess_terms, heights, stride, False, offset, total)
    return _core.asymptotics(limits_of(limits), steps, rules, options, terms, digits, probability,
                             part_limit, mean)


@question
def series_value(steps: Steps, at: Number, kind: str = "bridges", *, probability: bool = False,
                 digits: Whole = 20, total: str = "",
                 start: Height = None, end: Height = None, floor: Height = None,
                 ceiling: Height = None, reflect: bool = False,
                 avoid: Patterns = None, match: Optional[str] = None,
                 weigh: Factors = None, **limits: Limit) -> SeriesValue:
    """The sum of a(n) at^n. Its `value` is infinite where that diverges."""
    rules = rules_of(avoid, match, weigh)
    heights = _core.Heights(start, end, floor, ceiling, reflect)
    options = _core.AlgebraicOptions(kind, 0, heights, 1, False, 0, total)
    return _core.series_value(limits_of(limits), steps, rules, options, number(at, "at"),
                              probability, digits)


@question
def lifetime(steps: Steps, *, digits: Whole = 20,
             start: Height = None, floor: Height = None,
             ceiling: Height = None, reflect: bool = False,
             **limits: Limit) -> Union[Lifetime, ParametricLifetime]:
    """Whether, how and when a random N-walk stops being a meander."""
    heights = _core.Heights(start, None, floor, ceiling, reflect)
    return _core.lifetime(limits_of(limits), steps, rules_of(), heights, digits)


@question
def distribution(steps: Steps, of: str, n: Whole, kind: str = "bridges", *,
                 probability: bool = False,
                 start: Height = None, end: Height = None, floor: Height = None,
                 ceiling: Height = None, reflect: bool = False,
                 avoid: Patterns = None, match: Optional[str] = None,
                 weigh: Factors = None, **limits: Limit) -> Distribution:
    """Of "max", "min", "size", "height", "area", "returns" or a pattern, at length n."""
    rules = rules_of(avoid, match, weigh)
    heights = _core.Heights(start, end, floor, ceiling, reflect)
    options = _core.SeriesOptions(kind, 1, 0, probability, "auto", heights, 0, 0, "")
    return _core.distribution(limits_of(limits), steps, rules, of, n, options)


@question
def tune(steps: Steps, target: Number, kind: str = "bridges", *, n: Optional[Whole] = None,
         digits: Whole = 12, part_limit: float = 10,
         start: Height = None, end: Height = None, floor: Height = None,
         ceiling: Height = None, reflect: bool = False,
         **limits: Limit) -> Tuning:
    """The p in weights such as "1-2p" that gives the probability at length n, or in the limit."""
    heights = _core.Heights(start, end, floor, ceiling, reflect)
    return _core.tune(limits_of(limits), steps, kind, number(target, "target"),
                      n, digits, heights, part_limit)


@question
def walk(steps: Steps, *, word: Optional[str] = None,
         start: Height = None, end: Height = None, floor: Height = None,
         ceiling: Height = None, reflect: bool = False,
         **limits: Limit) -> Walk:
    """One N-walk: its reachable points, and a witness or None for each class.

    With a `word` such as "UUDD", `steps` is the set that gives the names.
    """
    heights = _core.Heights(start, end, floor, ceiling, reflect)
    if word is not None:
        return _core.word(limits_of(limits), steps, word, heights)
    return _core.walk(limits_of(limits), steps, heights)


@question
def simulate(steps: Steps, n: Whole, *, runs: Whole = 100_000, seed: Whole = 1,
             start: Height = None, end: Height = None, floor: Height = None,
             ceiling: Height = None, reflect: bool = False,
             avoid: Patterns = None, match: Optional[str] = None,
             weigh: Factors = None, **limits: Limit) -> Simulation:
    """Monte Carlo estimates of the three probabilities at length n."""
    rules = rules_of(avoid, match, weigh)
    heights = _core.Heights(start, end, floor, ceiling, reflect)
    return _core.simulate(limits_of(limits), steps, rules, n, runs,
                          seed, heights)


@question
def sample(steps: Steps, n: Whole, kind: str = "bridges", *, count: Whole = 1, seed: Whole = 1,
           start: Height = None, end: Height = None, floor: Height = None,
           ceiling: Height = None, reflect: bool = False,
           avoid: Patterns = None, match: Optional[str] = None,
           weigh: Factors = None, **limits: Limit) -> list[list[Any]]:
    """Random N-walks of the class, each with probability proportional to its weight.

    An N-step is the list of its jumps, or its name if the set has names or lengths.
    """
    rules = rules_of(avoid, match, weigh)
    heights = _core.Heights(start, end, floor, ceiling, reflect)
    walks, names = _core.sample(limits_of(limits), steps, rules, n, kind, count, seed, heights)
    return names or walks


@question
def report(steps: Steps, *, n: Whole = 100, runs: Whole = 20_000, part_limit: float = 10,
           start: Height = None, end: Height = None, floor: Height = None,
           ceiling: Height = None, reflect: bool = False,
           **limits: Limit) -> str:
    """One self-contained HTML page."""
    heights = _core.Heights(start, end, floor, ceiling, reflect)
    return _core.report(limits_of(limits), steps, rules_of(), n, runs, part_limit,
                        heights)
