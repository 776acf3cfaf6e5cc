"""Python's (and Sage's) numbers and options, checked and read as on the command line."""

import functools
import inspect
import math
import numbers
import operator
from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, Optional, SupportsIndex, TypeVar, Union, cast

from . import _core
from ._messages import warn

Whole = Union[SupportsIndex, float, str]
Number = Union[int, Fraction, float, Decimal, str, _core.Constant]
Limit = Union[float, str, None]
Height = Optional[Whole]
Function = TypeVar("Function", bound=Callable[..., Any])


class WrongType(_core.InputError, TypeError):
    """An argument that cannot be read at all."""


def refusal(name: str, wanted: str, value: Any) -> WrongType:
    return WrongType(f"{name} takes {wanted}, not {repr(value)[:60]}")


def number(value: Any, name: str) -> Fraction:
    """A float goes by its str(), so 0.1 is exactly 1/10."""
    if isinstance(value, _core.Constant):
        value = value.decimal if isinstance(value.value, float) else value.value
    if isinstance(value, (int, Fraction)):
        return Fraction(value)
    read = _core.number_from(str(value))
    if read is None:
        raise refusal(name, "a number such as 0.25 or 1/4", value)
    return Fraction(read)


def integer(value: Any, name: str) -> int:
    """Of any size. Past 2^53 a float is not the integer that was written."""
    if isinstance(value, float) and value.is_integer() and abs(value) > 2**53:
        raise refusal(name, 'an int, or text such as "10^18+9", where a float is not exact', value)
    try:
        read = (_core.integer_from(value.strip()) if isinstance(value, str)
                else operator.index(value))
    except TypeError:
        is_whole = isinstance(value, (numbers.Real, Decimal)) and value == value and value % 1 == 0
        read = int(value) if is_whole else None
    if read is None:
        raise refusal(name, "an integer", value)
    return read


def _word(value: Any, name: str) -> int:
    """An integer that the library keeps in 64 bits."""
    read = integer(value, name)
    if abs(read) >= 2**63:
        raise _core.LimitError(f"{name} is past the limit of 2^63 - 1")
    return read


def _floor(value: Any, name: str) -> Union[int, str]:
    return "none" if str(value).lower() in ("none", "-inf", "-infinity") else _word(value, name)


def _seed(value: Any, name: str) -> int:
    read = integer(value, name)
    if not 0 <= read < 2**64:
        raise _core.InputError("the seed lies between 0 and 2^64 - 1")
    return read


def _seconds(value: Any, name: str) -> float:
    try:
        return float(value.removesuffix("s") if isinstance(value, str) else value)
    except (TypeError, ValueError):
        raise refusal(name, "a number of seconds", value) from None


def _text(value: Any, name: str) -> str:
    if not isinstance(value, str):
        raise refusal(name, "a name as text", value)
    return value


def _flag(value: Any, name: str) -> bool:
    if isinstance(value, str):
        raise refusal(name, "True or False", value)
    return bool(value)


def _bytes(size: Any, name: str) -> float:
    try:
        read: Optional[float] = float(size)
        if isinstance(size, str):
            warn(f"{name}={size!r} was read as bytes, but the command line reads a bare number as "
                 f'MB; give a number for bytes, or write "{size}M"')
    except (TypeError, ValueError):
        read = _core.bytes_from(str(size))
    if read is None or math.isnan(read):
        raise refusal(name, 'bytes, or a size such as "2G"', size)
    # GMP and FLINT end the process when an allocation fails, so none may be tried.
    return min(read, _core.obtainable_bytes())


def _at_most(most: int) -> Callable[[Any, str], int]:
    return lambda value, name: (
        min(int(value), most) if isinstance(value, float) and math.isfinite(value) else
        most if value == math.inf else min(integer(value, name), most))


_LIMITS: dict[str, Callable[[Any, str], Any]] = {
    **dict.fromkeys(("max_states", "max_degree", "max_order"), _at_most(2**63 - 1)),
    "memory_limit": _bytes, "time_limit": _seconds, "threads": _at_most(2**31 - 1),
}
# How each option is read, in whichever function has it.
_READERS: dict[str, Callable[[Any, str], Any]] = {
    **dict.fromkeys("n stride guess_terms terms digits runs count start end ceiling offset "
                    "max_stack protocols".split(), _word),
    **dict.fromkeys("probability by_type by_range least_order repeats directed feasible "
                    "reflect mean".split(), _flag),
    **dict.fromkeys(("kind", "method", "total", "of", "match", "word"), _text),
    **dict.fromkeys(("mod", "element"), integer),
    "floor": _floor, "seed": _seed, "part_limit": _seconds,
}


def limits_of(given: Mapping[str, Any]) -> _core.Limits:
    """From the limits of a function that is `checked`."""
    limits = _core.Limits()
    for name, value in given.items():
        setattr(limits, name, value)
    return limits


def checked(ask: Function) -> Function:
    """Reads each option and limit by its name. None stands for the default."""
    signature = inspect.signature(ask)

    @functools.wraps(ask)
    def call(*arguments: Any, **keywords: Any) -> Any:
        given = signature.bind(*arguments, **keywords).arguments
        options = {}
        for name, value in given.pop("limits", {}).items():
            if name not in _LIMITS:
                raise TypeError(f"unexpected keyword {name!r}; the limits are {', '.join(_LIMITS)}")
            if value is not None:
                options[name] = _LIMITS[name](value, name)
        for name, value in given.items():
            if value is not None or signature.parameters[name].default is inspect.Parameter.empty:
                options[name] = _READERS[name](value, name) if name in _READERS else value
        return ask(**options)
    return cast(Function, call)
