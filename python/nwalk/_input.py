"""From Python's (and Sage's) values to what the compiled module takes."""

import operator
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, Optional, SupportsIndex, Union

from . import _core

Weight = Union[int, Fraction, float, str]
Steps = Union[str, Iterable[Iterable[SupportsIndex]], Mapping[Any, Weight]]

_LIMITS = ("max_states", "max_degree", "max_order", "memory_limit", "time_limit", "threads")


def _step_text(step: Any) -> str:
    if isinstance(step, str) or not isinstance(step, Iterable):
        raise TypeError(f"an N-step is a set of integers, such as {{-1, 1}}, not {step!r}")
    return "{" + ",".join(str(operator.index(jump)) for jump in step) + "}"


def steps_text(steps: Steps) -> str:
    """The text form. A weight goes by its str(), so the float 0.1 is exactly 1/10."""
    if isinstance(steps, str):
        return steps
    if not isinstance(steps, Mapping):
        return " ".join(_step_text(step) for step in steps)
    for weight in steps.values():
        if set(str(weight)) & set("{}[]#,;\n"):
            raise _core.InputError(f"{weight!r} is not a weight")
    return " ".join(f"{_step_text(step)}:({weight})" for step, weight in steps.items())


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


def limits_of(given: Mapping[str, float]) -> _core.Limits:
    limits = _core.Limits()
    for name, value in given.items():
        if name not in _LIMITS:
            raise TypeError(f"unexpected keyword {name!r}; the limits are {', '.join(_LIMITS)}")
        setattr(limits, name, float(value) if name.endswith("_limit") else int(value))
    return limits
