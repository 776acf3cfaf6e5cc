"""A Constant as a number."""

import math
import numbers
import operator
from collections.abc import Callable
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from typing import Any, Union

from . import _core


def value_of(constant: _core.Constant) -> Union[int, Fraction, float]:
    """The exact number if it is rational, and else the nearest float to its decimal."""
    p = constant.minimal_polynomial
    if len(p) != 2 or constant.pi_power != 0:
        return float(constant.decimal)
    root = Fraction(-p[0], p[1])
    return root.numerator if root.denominator == 1 else root


def rounded(count: Any, digits: Any) -> Any:
    """A count that the library has rounded to some digits, as a Decimal."""
    if not digits:
        return count
    return Context(digits, Emin=MIN_EMIN, Emax=MAX_EMAX).divide(count.numerator, count.denominator)


def _finest(constant: _core.Constant) -> Union[int, Fraction]:
    """The value, or all its digits: a float may overflow, or underflow to 0."""
    value = constant.value
    return Fraction(Decimal(constant.decimal)) if isinstance(value, float) else value


def _index(constant: _core.Constant) -> int:
    if not isinstance(constant.value, int):
        raise TypeError(f"the constant {constant.decimal} is not an integer")
    return constant.value


def _binary(operation: Callable[[Any, Any], Any]) -> Callable[[_core.Constant, Any], Any]:
    def method(constant: _core.Constant, other: Any) -> Any:
        if isinstance(other, _core.Constant):
            other = other.value
        if isinstance(other, Decimal):
            return operation(Decimal(constant.decimal), other)
        if not isinstance(other, numbers.Number):
            return NotImplemented
        # Sage's own numbers do not mix with a Fraction.
        if isinstance(other, numbers.Integral):
            other = int(other)
        elif isinstance(other, numbers.Rational) and not isinstance(other, Fraction):
            other = Fraction(str(other))
        elif isinstance(other, numbers.Real) and not isinstance(other, Fraction):
            other = float(other)
        return operation(constant.value, other)
    return method


def _swapped(operation: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    return lambda left, right: operation(right, left)


def _equals(constant: _core.Constant, other: Any) -> Any:
    """Two floats that agree do not make two irrational constants equal."""
    if isinstance(other, _core.Constant) and float in (type(constant.value), type(other.value)):
        return constant._state() == other._state()
    return _binary(operator.eq)(constant, other)


METHODS: dict[str, Any] = {
    "value": property(value_of),
    "__eq__": _equals,
    "__hash__": lambda c: hash(c.value),
    "__repr__": lambda c: c.decimal,
    "__format__": lambda c, spec: format(Decimal(c.decimal), spec) if spec else c.decimal,
    "__float__": lambda c: float(c.value),
    "__bool__": lambda c: bool(_finest(c)),
    "__int__": lambda c: int(_finest(c)),
    "__index__": _index,
    "__trunc__": lambda c: int(_finest(c)),
    "__floor__": lambda c: math.floor(_finest(c)),
    "__ceil__": lambda c: math.ceil(_finest(c)),
    "__divmod__": _binary(divmod),
    "__rdivmod__": _binary(_swapped(divmod)),
    "__neg__": lambda c: -c.value,
    "__pos__": lambda c: c.value,
    "__abs__": lambda c: abs(c.value),
    "__round__": lambda c, digits=None: round(c.value, digits),
}
for _name in ("add", "sub", "mul", "truediv", "floordiv", "mod", "pow"):
    METHODS[f"__{_name}__"] = _binary(getattr(operator, _name))
    METHODS[f"__r{_name}__"] = _binary(_swapped(getattr(operator, _name)))
for _name in ("lt", "le", "gt", "ge"):
    METHODS[f"__{_name}__"] = _binary(getattr(operator, _name))
