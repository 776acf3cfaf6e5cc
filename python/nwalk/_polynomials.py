"""A Multivariate as a number: it has arithmetic, and a constant one equals its value."""

import numbers
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any, Optional, Union

from . import _core
from ._arguments import number

_Exact = Union[int, Fraction]
# From the letters of a term with their exponents, to its coefficient.
_Terms = dict[frozenset[tuple[str, int]], _Exact]


def _terms_of(value: Any) -> Optional[_Terms]:
    if isinstance(value, _core.Multivariate):
        return {frozenset(x for x in zip(value.variables, exponents) if x[1]): coefficient
                for exponents, coefficient in value.terms.items()}
    if not isinstance(value, (numbers.Real, _core.Constant)):
        return None
    return {frozenset(): number(value, "a polynomial")} if value else {}


def _value(p: _core.Multivariate) -> _Exact:
    if any(map(any, p.terms)):
        raise TypeError(f"{p!r:.60} is not a number; call it with values for its letters")
    return sum(p.terms.values())


def _sum(left: _Terms, right: _Terms, sign: int = 1) -> _Terms:
    return {**left, **{key: left.get(key, 0) + sign * value for key, value in right.items()}}


def _product(left: _Terms, right: _Terms) -> _Terms:
    result: _Terms = {}
    for one, first in left.items():
        for other, second in right.items():
            powers = dict(one)
            powers.update((letter, powers.get(letter, 0) + k) for letter, k in other)
            key = frozenset(x for x in powers.items() if x[1])
            result[key] = result.get(key, 0) + first * second
    return result


def _arithmetic(operation: Callable[[_Terms, _Terms], _Terms]) -> Callable[[Any, Any], Any]:
    def method(p: _core.Multivariate, other: Any) -> Any:
        left, right = _terms_of(p), _terms_of(other)
        if left is None or right is None:
            return NotImplemented
        more = other.variables if isinstance(other, _core.Multivariate) else []
        variables = list(dict.fromkeys([*p.variables, *more]))
        terms = [(value, [dict(key).get(letter, 0) for letter in variables])
                 for key, value in operation(left, right).items() if value]
        terms.sort(key=operator.itemgetter(1), reverse=True)  # as the library has them
        return _core.Multivariate._from_state((variables, terms))
    return method


def _power(p: Any, exponent: int) -> Any:
    if operator.index(exponent) < 0:
        raise _core.InputError("a polynomial has no negative power")
    if exponent == 0:
        return p * 0 + 1
    half = _power(p, exponent // 2)
    return half * half * (p if exponent % 2 else 1)


def _equals(p: _core.Multivariate, other: Any) -> Any:
    if isinstance(other, _core.Multivariate):
        return _terms_of(p) == _terms_of(other)
    if not isinstance(other, (numbers.Number, _core.Constant)):
        return NotImplemented
    return not any(map(any, p.terms)) and (
        _value(p) == (Fraction(str(other)) if isinstance(other, numbers.Rational)
                      and not isinstance(other, (int, Fraction)) else other))


def _hash(p: _core.Multivariate) -> int:
    return hash(frozenset((_terms_of(p) or {}).items()) if any(map(any, p.terms)) else _value(p))


def _call(polynomial: _core.Multivariate, /, **values: Any) -> _Exact:
    """The value, for numbers that are written as weights may be."""
    return polynomial._at({letter: number(value, letter) for letter, value in values.items()})


METHODS: dict[str, Any] = {
    "__call__": _call,
    "__eq__": _equals,
    "__hash__": _hash,
    "__bool__": lambda p: bool(p.terms),
    "__int__": lambda p: int(_value(p)),
    "__float__": lambda p: float(_value(p)),
    "__neg__": lambda p: p * -1,
    "__pos__": lambda p: p,
    "__add__": _arithmetic(_sum),
    "__radd__": _arithmetic(_sum),
    "__sub__": _arithmetic(lambda left, right: _sum(left, right, -1)),
    "__rsub__": _arithmetic(lambda left, right: _sum(right, left, -1)),
    "__mul__": _arithmetic(_product),
    "__rmul__": _arithmetic(_product),
    "__truediv__": lambda p, other: p * (1 / number(other, "a division")),
    "__pow__": _power,
}
