"""Numerical semigroups: the sums of some positive integers."""

import operator
import warnings
from collections.abc import Iterable
from typing import Optional, SupportsIndex, Union

from . import _core
from ._input import InputWarning, Limit, integers, limits_of

_Generators = Union[str, Iterable[SupportsIndex]]


def _given(generators: _Generators) -> list[int]:
    if not isinstance(generators, str):
        return integers(generators)
    for note in _core.notes_on_generators(generators):
        warnings.warn(note, InputWarning, stacklevel=3)
    return _core.parse_generators(generators)


def frobenius(generators: _Generators, *, method: str = "auto", **limits: Limit) -> int:
    """The largest integer that is not a sum of generators."""
    return _core.frobenius(limits_of(limits), _given(generators), method)


def genus(generators: _Generators, *, method: str = "auto", **limits: Limit) -> int:
    """The number of gaps."""
    return _core.genus(limits_of(limits), _given(generators), method)


def gaps(generators: _Generators, *, method: str = "auto", **limits: Limit) -> list[int]:
    """The positive integers that are not sums of generators."""
    return _core.gaps(limits_of(limits), _given(generators), method)


def apery(generators: _Generators, *, method: str = "auto", **limits: Limit) -> list[int]:
    """The least sum in each residue class of the least generator."""
    return _core.apery(limits_of(limits), _given(generators), method)


def apery_of(generators: _Generators, element: SupportsIndex, *, method: str = "auto",
             **limits: Limit) -> list[int]:
    """The least sum in each residue class modulo an element of the semigroup."""
    return _core.apery_of(limits_of(limits), _given(generators), method, operator.index(element))


def gap_sum(generators: _Generators, *, method: str = "auto", **limits: Limit) -> int:
    """The sum of the gaps, without listing them."""
    return _core.gap_sum(limits_of(limits), _given(generators), method)


def pseudo_frobenius(generators: _Generators, *, method: str = "auto",
                     **limits: Limit) -> list[int]:
    """The integers that are not sums, but become sums with any one generator more."""
    return _core.pseudo_frobenius(limits_of(limits), _given(generators), method)


def ways(generators: _Generators, target: SupportsIndex, **limits: Limit) -> int:
    """The number of ways to write the target as a sum of the distinct generators."""
    return _core.ways(limits_of(limits), _given(generators), "auto", operator.index(target))


def minimal_generators(generators: _Generators, *, method: str = "auto",
                       **limits: Limit) -> list[int]:
    """The generators that are not sums of others."""
    return _core.minimal_generators(limits_of(limits), _given(generators), method)


def represent(generators: _Generators, target: int, *, method: str = "auto",
              **limits: Limit) -> Optional[dict[int, int]]:
    """How often to take each generator to get the target, or None."""
    return _core.represent(limits_of(limits), _given(generators), method, target)
