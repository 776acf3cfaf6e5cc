"""Makes the compiled classes plain values: they compare, pickle, print and convert."""

import json
from typing import Any

from . import _constants, _core, _graphs, _latex, _polynomials, _symbolic

# The fields that are read off the JSON.
_FROM_JSON: dict[type, str] = {
    _core.Analysis: "state_count left_out avoid match weigh",
    _core.Automaton: "states",
    _core.Formula: "formula small_roots types system A status",
    _core.Equation: "polynomial degree t_degree",
    _core.DifferentialEquation: "order",
    _core.Tuning: "p",
    _core.Walk: "witness progressions progressions_cut",
    _core.RuleAutomaton: "states",
    _core.Simulation: "status",
    _core.ParametricFormula: "formula small_roots status",
    _core.ParametricEquation: "polynomial degree t_degree status",
    _core.ParametricLimit: "status",
    _core.SeriesValue: "status value_exact value_polynomial",
    _core.Lifetime: "status",
    _core.ParametricLifetime: "status stops below above both mean variance regimes",
    _core.Feasibility: "estimate low high hits value value_exact reason parameter runs to",
}
_DRAWN = (_core.Automaton, _core.Views, _core.Walk, _core.Distribution, _core.RuleAutomaton)
_TYPESET = (_core.Formula, _core.Equation, _core.Recurrence, _core.DifferentialEquation,
            _core.Asymptotics, _core.ParametricFormula, _core.ParametricEquation,
            _core.ParametricLimit)


def restored(name: str, state: tuple[Any, ...]) -> Any:
    """Pickles call this by its name, which therefore stays."""
    return getattr(_core, name)._from_state(state)


def to_dict(answer: Any) -> Any:
    """All that the answer's JSON holds, under the same keys."""
    return json.loads(answer.format("json"))


def _json_field(key: str) -> property:
    return property(lambda answer: answer.to_dict().get(key), doc=f"`{key}` of the JSON, or None.")


def _with_fields(part: Any) -> str:
    fields = [name for name, member in vars(type(part)).items() if isinstance(member, property)]
    return f"{type(part).__name__}({', '.join(f'{x}={getattr(part, x)!r}' for x in fields)})"


def _methods_of(kind: Any) -> dict[str, Any]:
    methods: dict[str, Any] = {
        "__eq__": lambda a, b: a._state() == b._state() if type(b) is kind else NotImplemented,
        "__hash__": lambda a: hash(a._state()),
        "__reduce_ex__": lambda a, protocol: (restored, (kind.__name__, a._state())),
        "__repr__": (lambda a: a.format().rstrip()) if hasattr(kind, "format") else _with_fields,
        **{key: _json_field(key) for key in _FROM_JSON.get(kind, "").split()},
    }
    if kind is _core.Multivariate:
        methods.update(_polynomials.METHODS, _latex_=lambda p: p.format("latex"))
    elif hasattr(kind, "format"):
        methods["to_dict"] = to_dict
    if kind in _DRAWN:
        methods["_repr_svg_"] = lambda a: a.format("svg")
    if kind in _TYPESET:
        methods["_repr_latex_"] = lambda a: _latex.for_mathjax(a.format("latex"))
        methods["_latex_"] = lambda a: _latex.in_math_mode(a.format("latex"))
    if "_latex_" in methods or hasattr(kind, "_latex_"):  # Sage's name; the next is SymPy's.
        methods["_latex"] = lambda a, printer: a._latex_()
    if kind in _symbolic.CONVERSIONS:
        methods.update(_sympy_=_symbolic.for_sympy, _symbolic_=_symbolic.for_sage)
    if kind is _core.Network:
        methods.update(__repr__=_graphs.summary, to_networkx=_graphs.to_networkx)
    if kind is _core.Feasibility:
        methods["_repr_svg_"] = lambda a: a.format("svg") if a.curve else None
    if kind is _core.Constant:
        methods.update(_constants.METHODS)
    return methods


def complete_classes() -> None:
    for kind in vars(_core).values():
        if isinstance(kind, type) and hasattr(kind, "_state"):
            for name, method in _methods_of(kind).items():
                setattr(kind, name, method)
