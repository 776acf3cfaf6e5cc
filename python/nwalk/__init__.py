"""Exact enumeration of nondeterministic walks.

N-steps are a list of sets, a dict from tuples to weights, pairs of the two, or text as on the
command line. `kind` is "bridges", "meanders", "excursions" or "walks". `start`, `end`, `floor` and
`ceiling` are the heights: the floor and the ceiling bind every point except the start and an
excursion's end. Every function also takes the limits `time_limit` (seconds), `memory_limit` (bytes,
or text such as "2G"), `max_states`, `max_degree`, `max_order` and `threads`. Bad input raises
InputError, a ValueError; a limit raises LimitError.
"""

from typing import Any, Optional

from . import _core, _values
from ._core import (Analysis, AsymptoticTerm, Asymptotics, Automaton, Constant,
                    DifferentialEquation, Equation, Formula, InputError, LimitError, Multivariate,
                    ParametricEquation, ParametricFormula, ParametricLimit, Recurrence,
                    ResidueClass, Simulation, Tuning, Type, Views, Walk)
from ._input import (InputWarning, Limit, Steps, Weight, has_letters, heights_of, limits_of,
                     seed_of, steps_text, takes_steps, target_of, whole)
from ._semigroups import (apery, apery_of, frobenius, gap_sum, gaps, genus, minimal_generators,
                          pseudo_frobenius, represent, ways)

__version__: str = _core.version
__all__ = [
    "analyze", "automaton", "views", "series", "term", "by_range", "formula", "equation",
    "recurrence", "differential_equation", "asymptotics", "tune", "walk", "simulate", "sample",
    "report", "frobenius", "genus", "gaps", "apery", "minimal_generators", "represent",
    "apery_of", "gap_sum", "pseudo_frobenius", "ways",
    "Analysis", "AsymptoticTerm", "Asymptotics", "Automaton", "Constant", "DifferentialEquation",
    "Equation", "Formula", "Multivariate", "ParametricEquation", "ParametricFormula",
    "ParametricLimit", "Recurrence", "ResidueClass", "Simulation", "Tuning", "Type", "Views",
    "Walk", "InputError", "InputWarning", "LimitError",
]

_values.complete_classes()
_question = takes_steps(_core.notes_on_steps)

# An int or a Fraction, or a Multivariate if the weights have letters.
_Count = Any
_Height = Optional[int]


@_question
def analyze(steps: Steps, kind: str = "bridges", *, n: int = 10, part_limit: float = 3,
            start: _Height = None, end: _Height = None, floor: _Height = None,
            ceiling: _Height = None, **limits: Limit) -> Analysis:
    """An overview. A part that takes more than `part_limit` seconds is None."""
    heights = heights_of(start, end, floor, ceiling)
    return _core.analyze(limits_of(limits), steps_text(steps), kind, whole(n), part_limit, heights)


@_question
def automaton(steps: Steps, **limits: Limit) -> Automaton:
    """The type automaton. Its states are numbered from 0 here, and from 1 when printed."""
    return _core.automaton(limits_of(limits), steps_text(steps))


@_question
def views(steps: Steps, **limits: Limit) -> Views:
    """The automaton of the excursions: the views of the reachable sets cut at 0."""
    return _core.views(limits_of(limits), steps_text(steps))


@_question
def series(steps: Steps, n: int, kind: str = "bridges", *, stride: int = 1, mod: int = 0,
           probability: bool = False, method: str = "auto",
           start: _Height = None, end: _Height = None, floor: _Height = None,
           ceiling: _Height = None, **limits: Limit) -> list[_Count]:
    """The terms a(0), a(stride), ... up to a(n)."""
    heights = heights_of(start, end, floor, ceiling)
    options = _core.SeriesOptions(kind, whole(stride), mod, probability, method, heights)
    text, bounds = steps_text(steps), limits_of(limits)
    if has_letters(text):
        return [value for _, value in _core.letter_series(bounds, text, whole(n), options, False)]
    return _core.series(bounds, text, whole(n), options)


@_question
def term(steps: Steps, n: int, kind: str = "bridges", *, mod: int = 0, probability: bool = False,
         method: str = "auto",
         start: _Height = None, end: _Height = None, floor: _Height = None,
         ceiling: _Height = None, **limits: Limit) -> _Count:
    """The term a(n) alone."""
    heights = heights_of(start, end, floor, ceiling)
    options = _core.SeriesOptions(kind, 1, mod, probability, method, heights)
    text, bounds = steps_text(steps), limits_of(limits)
    if has_letters(text):
        return _core.letter_series(bounds, text, whole(n), options, True)[0][1]
    return _core.term(bounds, text, whole(n), options)


@_question
def by_range(steps: Steps, n: int, kind: str = "bridges", *, mod: int = 0,
             probability: bool = False,
             start: _Height = None, end: _Height = None, floor: _Height = None,
             ceiling: _Height = None, **limits: Limit) -> dict[tuple[int, int], _Count]:
    """The weight of the N-walks of length n for each (min, max)."""
    heights = heights_of(start, end, floor, ceiling)
    options = _core.SeriesOptions(kind, 1, mod, probability, "auto", heights)
    text = steps_text(steps)
    if has_letters(text):
        return _core.letter_ranges(limits_of(limits), text, whole(n), options)
    return _core.by_range(limits_of(limits), text, whole(n), options)


@_question
def formula(steps: Steps, kind: str = "bridges", *, by_type: bool = False, stride: int = 1,
            by_range: bool = False,
            start: _Height = None, end: _Height = None, floor: _Height = None,
            ceiling: _Height = None, **limits: Limit) -> Any:
    """The generating function: a Formula, or with letters or `by_range` a ParametricFormula."""
    heights = heights_of(start, end, floor, ceiling)
    options = _core.AlgebraicOptions(kind, 0, heights, whole(stride))
    text = steps_text(steps)
    if by_range or has_letters(text):
        return _core.letter_formula(limits_of(limits), text, options, by_type, by_range)
    return _core.formula(limits_of(limits), text, options, by_type)


@_question
def equation(steps: Steps, kind: str = "bridges", *, guess_terms: int = 0, stride: int = 1,
             start: _Height = None, end: _Height = None, floor: _Height = None,
             ceiling: _Height = None, **limits: Limit) -> Any:
    """The minimal polynomial of the series: an Equation, or with letters a ParametricEquation."""
    heights = heights_of(start, end, floor, ceiling)
    options = _core.AlgebraicOptions(kind, whole(guess_terms), heights, whole(stride))
    text = steps_text(steps)
    if has_letters(text):
        return _core.letter_equation(limits_of(limits), text, options)
    return _core.equation(limits_of(limits), text, options)


@_question
def recurrence(steps: Steps, kind: str = "bridges", *, guess_terms: int = 0, stride: int = 1,
               least_order: bool = False,
               start: _Height = None, end: _Height = None, floor: _Height = None,
               ceiling: _Height = None, **limits: Limit) -> Recurrence:
    """A linear recurrence for the terms; with `least_order`, of the lowest order at any size."""
    heights = heights_of(start, end, floor, ceiling)
    options = _core.AlgebraicOptions(kind, whole(guess_terms), heights, whole(stride))
    options.least_order = least_order
    return _core.recurrence(limits_of(limits), steps_text(steps), options)


@_question
def differential_equation(steps: Steps, kind: str = "bridges", *, guess_terms: int = 0,
                          stride: int = 1, least_order: bool = False,
                          start: _Height = None, end: _Height = None, floor: _Height = None,
                          ceiling: _Height = None, **limits: Limit) -> DifferentialEquation:
    """A linear differential equation for the generating function."""
    heights = heights_of(start, end, floor, ceiling)
    options = _core.AlgebraicOptions(kind, whole(guess_terms), heights, whole(stride))
    options.least_order = least_order
    return _core.differential_equation(limits_of(limits), steps_text(steps), options)


@_question
def asymptotics(steps: Steps, kind: str = "bridges", *, terms: int = 2, digits: int = 20,
                probability: bool = False, guess_terms: int = 0, part_limit: float = 8,
                stride: int = 1,
                start: _Height = None, end: _Height = None, floor: _Height = None,
                ceiling: _Height = None, **limits: Limit) -> Any:
    """The leading terms of a(n), as Asymptotics; a probability in letters is a ParametricLimit."""
    heights = heights_of(start, end, floor, ceiling)
    options = _core.AlgebraicOptions(kind, whole(guess_terms), heights, whole(stride))
    text = steps_text(steps)
    if probability and stride == 1 and has_letters(text):
        return _core.letter_limit(limits_of(limits), text, options)
    return _core.asymptotics(limits_of(limits), text, options, whole(terms), whole(digits),
                             probability, part_limit)


@_question
def tune(steps: Steps, target: Weight, kind: str = "bridges", *, n: Optional[int] = None,
         digits: int = 12, part_limit: float = 10,
         start: _Height = None, end: _Height = None, floor: _Height = None,
         ceiling: _Height = None, **limits: Limit) -> Tuning:
    """The p in weights such as "1-2p" that gives the probability at length n, or in the limit."""
    heights = heights_of(start, end, floor, ceiling)
    return _core.tune(limits_of(limits), steps_text(steps), kind, target_of(target),
                      None if n is None else whole(n), whole(digits), heights, part_limit)


@takes_steps(_core.notes_on_walk)
def walk(steps: Steps, *,
         start: _Height = None, end: _Height = None, floor: _Height = None,
         ceiling: _Height = None, **limits: Limit) -> Walk:
    """One N-walk: its reachable points, and a witness or None for each class."""
    heights = heights_of(start, end, floor, ceiling)
    return _core.walk(limits_of(limits), steps_text(steps), heights)


@_question
def simulate(steps: Steps, n: int, *, runs: int = 100_000, seed: int = 1,
             start: _Height = None, end: _Height = None, floor: _Height = None,
             ceiling: _Height = None, **limits: Limit) -> Simulation:
    """Monte Carlo estimates of the three probabilities at length n."""
    heights = heights_of(start, end, floor, ceiling)
    return _core.simulate(limits_of(limits), steps_text(steps), whole(n), whole(runs),
                          seed_of(seed), heights)


@_question
def sample(steps: Steps, n: int, kind: str = "bridges", *, count: int = 1, seed: int = 1,
           start: _Height = None, end: _Height = None, floor: _Height = None,
           ceiling: _Height = None, **limits: Limit) -> list[list[list[int]]]:
    """Random N-walks of the class, each with probability proportional to its weight."""
    heights = heights_of(start, end, floor, ceiling)
    return _core.sample(limits_of(limits), steps_text(steps), whole(n), kind, whole(count),
                        seed_of(seed), heights)


@_question
def report(steps: Steps, *, n: int = 100, runs: int = 20_000, part_limit: float = 10,
           start: _Height = None, end: _Height = None, floor: _Height = None,
           ceiling: _Height = None, **limits: Limit) -> str:
    """One self-contained HTML page."""
    heights = heights_of(start, end, floor, ceiling)
    return _core.report(limits_of(limits), steps_text(steps), whole(n), whole(runs), part_limit,
                        heights)
