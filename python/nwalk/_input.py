"""From Python's (and Sage's) values to what the compiled module takes."""

import functools
import operator
import warnings
from collections.abc import Callable, Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any, Optional, SupportsIndex, TypeVar, Union, cast

from . import _core
from ._messages import without_place

Weight = Union[int, Fraction, float, str, _core.Constant, _core.Multivariate]
Steps = Union[str, Iterable[Iterable[Any]], Mapping[Any, Weight]]
Limit = Union[float, str]
_Function = TypeVar("_Function", bound=Callable[..., Any])

_LIMITS = ("max_states", "max_degree", "max_order", "memory_limit", "time_limit", "threads")


class InputWarning(UserWarning):
    """The input is valid, but has a second likely reading."""

    __module__ = "nwalk"


def _jumps_text(step: Any) -> str:
    if isinstance(step, str) or not isinstance(step, Iterable):
        raise TypeError(f"an N-step is a set of integers, such as {{-1, 1}}, not {step!r}; "
                        "the ordinary steps -1 and 1 are [{-1}, {1}]")
    jumps = integers(step)
    if isinstance(step, Set):
        jumps.sort()
    # A pair out of order may be a step in the plane, and round brackets say so to the parser.
    brackets = "({})" if len(jumps) == 2 and jumps[0] >= jumps[1] else "{{{}}}"
    return brackets.format(",".join(map(weight_text, jumps)))


def weight_text(weight: Weight) -> str:
    """It goes by its str(), so the float 0.1 is exactly 1/10."""
    if isinstance(weight, _core.Constant) and not isinstance(weight.value, float):
        weight = weight.value
    if isinstance(weight, Fraction):
        return f"{weight_text(weight.numerator)}/{weight_text(weight.denominator)}"
    text = str(Decimal(weight) if type(weight) is int else weight)  # str(int) has a limit.
    if set(text) & set("{}[]#,;\n"):
        raise _core.InputError(f"{weight!r} is not a weight")
    return text


def _weighted_text(step: Any, weight: Weight) -> str:
    return f"{_jumps_text(step)}:({weight_text(weight)})"


def _item_text(item: Any) -> str:
    """Of an N-step, a pair of an N-step and its weight, or an entry of `steps` in the JSON."""
    if isinstance(item, Mapping) and set(item) == {"jumps", "weight"}:
        return _weighted_text(map(int, item["jumps"]), item["weight"])
    if isinstance(item, (tuple, list)) and len(item) == 2 and isinstance(item[0], Iterable):
        return _weighted_text(*item)
    return _jumps_text(item)


def steps_text(steps: Steps) -> str:
    if isinstance(steps, str):
        return steps
    if isinstance(steps, Mapping):
        text = " ".join(_weighted_text(*entry) for entry in steps.items())
    else:
        text = " ".join(map(_item_text, steps))
    return f"{{{text}}}" if ":" in text else text


def takes_steps(notes_on: Callable[[str], list[str]]) -> Callable[[_Function], _Function]:
    """Warns of a second reading, and keeps the places of errors for the user's own text."""
    def decorate(ask: _Function) -> _Function:
        @functools.wraps(ask)
        def checked(steps: Steps, *arguments: Any, **options: Any) -> Any:
            text = steps_text(steps)
            try:
                for note in notes_on(text):
                    warnings.warn(note, InputWarning, stacklevel=2)
                return ask(text, *arguments, **options)
            except (_core.InputError, _core.LimitError) as error:
                if not isinstance(steps, str):
                    error.args = (without_place(str(error)),)
                raise
        return cast(_Function, checked)
    return decorate


def target_of(target: Weight) -> Fraction:
    text = weight_text(target).strip()
    try:
        return Fraction(text[:-1]) / 100 if text.endswith("%") else Fraction(text)
    except (ValueError, ZeroDivisionError):
        raise _core.InputError(f"the target is a number such as 0.25, not {target!r}") from None


def has_letters(text: str) -> bool:
    return ":" in text and bool(_core.parameters(text))


def integers(values: Iterable[SupportsIndex]) -> list[int]:
    return [operator.index(value) for value in values]


def whole(value: SupportsIndex) -> int:
    """An integer argument that the library keeps in 64 bits."""
    number = operator.index(value)
    if abs(number) >= 2**63:
        raise _core.LimitError("an argument is past the limit of 2^63 - 1")
    return number


def seed_of(seed: SupportsIndex) -> int:
    if not 0 <= operator.index(seed) < 2**64:
        raise _core.InputError("the seed lies between 0 and 2^64 - 1")
    return operator.index(seed)


def heights_of(*heights: Optional[SupportsIndex]) -> _core.Heights:
    """From the start, the end, the floor and the ceiling."""
    return _core.Heights(*(None if height is None else whole(height) for height in heights))


def _bytes_of(size: Limit) -> float:
    try:
        return float(size)
    except ValueError:
        read = _core.bytes_from(str(size))
    if read is None:
        raise _core.InputError(f'memory_limit takes bytes, or a size such as "2G", not {size!r}')
    return read


def limits_of(given: Mapping[str, Limit]) -> _core.Limits:
    limits = _core.Limits()
    for name, value in given.items():
        if name not in _LIMITS:
            raise TypeError(f"unexpected keyword {name!r}; the limits are {', '.join(_LIMITS)}")
        if name == "memory_limit":
            # GMP and FLINT end the process when an allocation fails, so none may be tried.
            setattr(limits, name, min(_bytes_of(value), _core.obtainable_bytes()))
        elif name == "time_limit":
            setattr(limits, name, float(value))
        else:
            setattr(limits, name, min(int(value), 2**31 - 1 if name == "threads" else 2**63 - 1))
    return limits
