"""Answers as expressions of SymPy or Sage. Each is imported only when it asks for one."""

import importlib
import math
import re
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, Optional, Union

from . import _core

_Exact = Union[int, Fraction]


class System:
    """What SymPy and Sage spell differently."""

    def __init__(self, module: str):
        self.module: Any = importlib.import_module(module)
        self.is_sage = module != "sympy"

    def number(self, value: _Exact) -> Any:
        whole = self.module.Integer
        quotient = whole(value.numerator) / whole(value.denominator)
        return self.module.SR(quotient) if self.is_sage else quotient

    def symbol(self, name: str) -> Any:
        return self.module.SR.var(name) if self.is_sage else self.module.Symbol(name)

    def function(self, name: str) -> Any:
        if not self.is_sage:
            return self.module.Function(name)
        return importlib.import_module("sage.symbolic.function_factory").function(name)

    def sum(self, terms: Sequence[Any]) -> Any:
        return self.module.SR(0).add(*terms) if self.is_sage else self.module.Add(*terms)

    def polynomial(self, coefficients: Sequence[_Exact], variable: str) -> Any:
        x = self.symbol(variable)
        return self.sum([self.number(c) * x**k for k, c in enumerate(coefficients)])

    def rounded(self, decimal: str) -> Any:
        if self.is_sage:
            return self.module.SR(self.module.RealNumber(decimal))
        return self.module.Float(decimal, max(len(Decimal(decimal).as_tuple().digits), 15))

    def root(self, coefficients: Sequence[_Exact], low: Fraction, high: Fraction) -> Any:
        """The root of the polynomial between two numbers; None unless there is exactly one."""
        if self.is_sage:
            roots = self.module.QQ["x"](list(coefficients)).roots(self.module.AA, False)
            near = [x for x in roots if self.module.QQ(low) <= x <= self.module.QQ(high)]
            return self.module.SR(near[0]) if len(near) == 1 else None
        p = self.module.Poly(self.polynomial(coefficients, "x"))
        below = len(p.intervals(sup=self.number(low)))
        is_alone = len(p.intervals(sup=self.number(high))) == below + 1
        return self.module.CRootOf(p, below) if is_alone else None


class _Reader:
    """Reads the formulas of the JSON output. Python's own parser overflows on long sums."""

    def __init__(self, text: str, system: System, known: Mapping[str, Any]):
        self.tokens = re.findall(r"\d+|\w+|\S", text)[::-1]
        self.system = system
        self.known = known

    def accept(self, token: str) -> bool:
        return self.tokens[-1:] == [token] and bool(self.tokens.pop())

    def sum(self) -> Any:
        terms = [self.product()]
        while self.accept("+") or self.tokens[-1:] == ["-"]:
            terms.append(self.product())
        return self.system.sum(terms)

    def product(self) -> Any:
        if self.accept("-"):
            return -self.product()
        value = self.power()
        while self.tokens[-1:] in (["*"], ["/"]):
            value = value * self.power() if self.tokens.pop() == "*" else value / self.power()
        return value

    def power(self) -> Any:
        base = self.atom()
        return base**self.atom() if self.accept("^") else base

    def atom(self) -> Any:
        token = self.tokens.pop()
        if token == "(":
            value = self.sum()
            self.tokens.pop()
            return value
        if token.isdigit():
            return self.system.number(int(Decimal(token)))  # int() has a limit on digits.
        if token in ("sqrt", "exp", "pi", "I"):
            meaning = getattr(self.system.module, token)
        else:
            meaning = self.known.get(token)
        if self.tokens[-1:] == ["("]:
            return (meaning or self.system.function(token))(self.atom())
        return self.system.symbol(token) if meaning is None else meaning


def _read(text: str, system: System, **known: Any) -> Any:
    return _Reader(text, system, known).sum()


def _formula(answer: Union[_core.Formula, _core.ParametricFormula], system: System) -> Any:
    """Small roots, their symmetric functions and the unknowns of a system are functions of t."""
    json = answer.to_dict()
    text = re.sub(r"coeff\((\w+), x, (\d+)\)", r"\1_\2(t)", json.get("A", json["formula"]))
    text = re.sub(r"\bE\d+", r"\g<0>(t)", text)
    for roots in json["small_roots"]:
        k = roots["id"]
        values = ["(" + re.sub(r"\bu\b", f"u{k}_{i + 1}(t)", roots.get("function", "")) + ")"
                  for i in range(roots["count"])]
        for word, sign in (("sum", "+"), ("product", "*")):
            text = text.replace(f"{word}(R{k}(u), u in U{k})", f"({sign.join(values)})")
    if "A" not in json:
        return _read(text, system)
    section = json["formula"]
    if mean := re.fullmatch(r"sum\((.*), w\^(\d+) = 1\)/\2", section):
        terms = (mean[1].replace("w", f"exp(2*pi*I*{j}/{mean[2]})") for j in range(int(mean[2])))
        section = f"({'+'.join(terms)})/{mean[2]}"
    return _read(section, system, A=lambda point: _read(text, system, t=point))


def _constant(constant: _core.Constant, system: System) -> Any:
    if constant.exact is not None:
        return _read(constant.exact, system)
    if constant.minimal_polynomial:
        # The algebraic factor is within a unit of the last digit, and a float's error in pi.
        factor = Fraction(math.pi**-constant.pi_power)
        middle = Fraction(Decimal(constant.decimal)) * factor
        unit = Fraction(10)**int(Decimal(constant.decimal).as_tuple().exponent)
        margin = unit * factor + (abs(middle) / 10**14 if constant.pi_power else 0)
        root = system.root(constant.minimal_polynomial, middle - margin, middle + margin)
        if root is not None:
            return root * system.module.pi**system.number(constant.pi_power)
    return system.rounded(constant.decimal)


def _term(term: _core.AsymptoticTerm, system: System) -> Any:
    n = system.symbol("n")
    return (_constant(term.constant, system) * _constant(term.growth, system)**n *
            n**system.number(term.power))


def _expansion(expansion: _core.ResidueClass, system: System) -> Any:
    if not expansion.terms and not expansion.exact:
        raise _core.InputError(f"no term is known: {expansion.note}")
    return system.sum([_term(term, system) for term in expansion.terms])


def _asymptotics(answer: _core.Asymptotics, system: System) -> Any:
    if answer.modulus > 1:
        raise _core.InputError(
            f"the expansion depends on n modulo {answer.modulus}; convert one of its classes")
    return _expansion(answer.classes[0], system)


def _left_side(variable: str,
               unknown: Callable[[System, Any, int], Any]) -> Callable[[Any, System], Any]:
    """The sum of coefficients[k](variable) times the k-th unknown."""
    def convert(answer: Any, system: System) -> Any:
        if answer.status == "unknown":
            raise _core.InputError("no equation was found, so there is no expression")
        x = system.symbol(variable)
        return system.sum([system.polynomial(p, variable) * unknown(system, x, k)
                           for k, p in enumerate(answer.coefficients)])
    return convert


def _multivariate(p: _core.Multivariate, system: System) -> Any:
    return _read(p.format(), system)


CONVERSIONS: dict[type, Callable[[Any, System], Any]] = {
    _core.Formula: _formula,
    _core.ParametricFormula: _formula,
    _core.Equation: _left_side("t", lambda s, t, k: s.symbol("F")**k),
    _core.Recurrence: _left_side("n", lambda s, n, k: s.function("a")(n - k)),
    _core.DifferentialEquation: _left_side("t", lambda s, t, k: s.function("F")(t).diff(t, k)),
    _core.ParametricEquation: lambda answer, system: _read(answer.polynomial, system),
    _core.Constant: _constant,
    _core.AsymptoticTerm: _term,
    _core.ResidueClass: _expansion,
    _core.Asymptotics: _asymptotics,
    _core.Multivariate: _multivariate,
    _core.Regime: lambda r, s: _multivariate(r.numerator, s) / _multivariate(r.denominator, s),
}


def for_sympy(answer: Any) -> Any:
    return CONVERSIONS[type(answer)](answer, System("sympy"))


def for_sage(answer: Any, ring: Optional[Any] = None) -> Any:
    return CONVERSIONS[type(answer)](answer, System("sage.all"))
