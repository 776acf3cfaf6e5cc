"""N-steps and generators, as the text that the compiled module reads."""

import functools
import itertools
import operator
import re
from collections.abc import Iterable, Iterator, Mapping, Set
from fractions import Fraction
from typing import Any, Optional, SupportsIndex, Union, cast

from . import _core
from ._arguments import Function, Number, checked, refusal
from ._messages import without_place

Weight = Union[Number, _core.Multivariate]
Steps = Union[str, Iterable[Iterable[Any]], Mapping[Any, Weight]]
Patterns = Union[str, Iterable[str], None]
Factors = Union[Patterns, Mapping[str, Weight]]
Generators = Union[str, Iterable[SupportsIndex]]

_MAX_JUMPS = 10**6
_MAX_PATTERNS = 10**4
_MAX_CHARACTERS = 2 * 10**8
# A short item takes about this much memory as a string in a list.
_BYTES_PER_ITEM = 64
_LATEX_GROUPS = re.compile(r"(frac\{[^{}]*\}|[\^_])\{[^{}]*\}")


def _jumps_text(step: Any) -> str:
    if isinstance(step, str) or not isinstance(step, Iterable):
        raise TypeError(f"an N-step is a set of integers, such as {{-1, 1}}, not {step!r}; "
                        "the ordinary steps -1 and 1 are [{-1}, {1}]")
    jumps = [operator.index(jump) for jump, _ in zip(step, range(_MAX_JUMPS + 1))]
    if isinstance(step, Set):
        jumps.sort()
    # A pair out of order may be a step in the plane, and round brackets say so to the parser.
    brackets = "({})" if len(jumps) == 2 and jumps[0] >= jumps[1] else "{{{}}}"
    return brackets.format(",".join(map(_integer_text, jumps)))


def _integer_text(value: SupportsIndex) -> str:
    whole = operator.index(value)
    return str(whole) if whole.bit_length() < 2000 else _core.digits_of(whole)  # str() has a limit.


def weight_text(weight: Weight) -> str:
    """It goes by its str(), so the float 0.1 is exactly 1/10."""
    if isinstance(weight, _core.Constant) and not isinstance(weight.value, float):
        weight = weight.value
    if isinstance(weight, Fraction):
        return f"{_integer_text(weight.numerator)}/{_integer_text(weight.denominator)}"
    text = _integer_text(weight) if type(weight) is int else str(weight)
    if set(_LATEX_GROUPS.sub("", text)) & set("{}[]#,;\n"):
        raise _core.InputError(f"{weight!r} is not a weight")
    return text


def _weighted_text(step: Any, weight: Weight) -> str:
    return f"{_jumps_text(step)}:({weight_text(weight)})"


def _item_text(item: Any) -> str:
    """Of an N-step, a pair of an N-step and its weight, or an entry of `steps` in the JSON."""
    if isinstance(item, Mapping) and set(item) - {"name", "length"} == {"jumps", "weight"}:
        name = str(item.get("name", ""))
        if name and not re.fullmatch(r"[A-Za-z]\w*", name):
            raise _core.InputError(f"{name!r} is not a name")
        return (f"{name}{'=' if name else ''}{_jumps_text(map(int, item['jumps']))}"
                f"@{operator.index(item.get('length', 1))}:({weight_text(item['weight'])})")
    if isinstance(item, (tuple, list)) and len(item) == 2 and isinstance(item[0], Iterable):
        return _weighted_text(*item)
    return _jumps_text(item)


def joined(items: Iterator[str], limits: Mapping[str, Any], separator: str = " ") -> str:
    """The items may never end, so their size is checked as they come."""
    room = limits.get("memory_limit") or 0.75 * _core.obtainable_bytes()
    kept, size = [], 0
    for item in items:
        kept.append(item)
        size += len(item) + 1
        if size > _MAX_CHARACTERS:
            raise _core.LimitError("the input is past the limit of 200 MB as text")
        if 3 * size + _BYTES_PER_ITEM * len(kept) > room:
            raise _core.LimitError("the input would need more than the memory limit")
    return separator.join(kept)


def steps_text(steps: Steps, limits: Mapping[str, Any]) -> str:
    if isinstance(steps, str):
        return steps
    if not isinstance(steps, Iterable):
        raise TypeError(f"N-steps are a list of sets, a dict or text, not {steps!r}")
    text = joined(map(_item_text, steps) if not isinstance(steps, Mapping) else
                  (_weighted_text(*entry) for entry in steps.items()), limits)
    return f"{{{text}}}" if ":" in text else text


def _patterns(given: Any, name: str) -> list[str]:
    if given is None or isinstance(given, str):
        return [] if given is None else [given]
    items: Iterable[Any] = given if isinstance(given, Iterable) else [given]
    listed = list(itertools.islice(items, _MAX_PATTERNS + 1))
    if not all(isinstance(pattern, str) for pattern in listed):
        raise refusal(name, "a pattern as text, or a list of them", given)
    if len(listed) > _MAX_PATTERNS:
        raise _core.LimitError(f"{name} is past the limit of {_MAX_PATTERNS} patterns")
    return listed


def rules_of(avoid: Patterns = None, match: Optional[str] = None,
             weigh: Factors = None) -> _core.Rules:
    if isinstance(weigh, Mapping):
        weigh = [f"{pattern}:{weight_text(factor)}" for pattern, factor in weigh.items()]
    return _core.Rules(_patterns(avoid, "avoid"), match, _patterns(weigh, "weigh"))


def generators_text(generators: Generators, limits: Mapping[str, Any]) -> str:
    if isinstance(generators, str):
        return generators
    return joined(map(_integer_text, generators), limits)


def question(ask: Function) -> Function:
    """A `checked` function of N-steps or generators, which it gets as text."""
    @checked
    @functools.wraps(ask)
    def call(**options: Any) -> Any:
        name, text_of = ("steps", steps_text) if "steps" in options else (
            "generators", generators_text)
        given = options[name]
        try:
            return ask(**{**options, name: text_of(given, options)})
        except (_core.InputError, _core.LimitError) as error:
            if not isinstance(given, str):  # A place means something only in the user's own text.
                error.args = (without_place(str(error)),)
            raise
    return cast(Function, call)
