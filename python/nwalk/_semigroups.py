"""Numerical semigroups: the sums of some positive integers."""

from collections.abc import Iterable
from typing import Optional, SupportsIndex

from . import _core
from ._input import Limit, integers, limits_of

_Generators = Iterable[SupportsIndex]


def frobenius(generators: _Generators, *, method: str = "auto", **limits: Limit) -> int:
    """The largest integer that is not a sum of generators."""
    return _core.frobenius(limits_of(limits), integers(generators), method)


def genus(generators: _Generators, *, method: str = "auto", **limits: Limit) -> int:
    """The number of gaps."""
    return _core.genus(limits_of(limits), integers(generators), method)


def gaps(generators: _Generators, *, method: str = "auto", **limits: Limit) -> list[int]:
    """The positive integers that are not sums of generators."""
    return _core.gaps(limits_of(limits), integers(generators), method)


def apery(generators: _Generators, *, method: str = "auto", **limits: Limit) -> list[int]:
    """The least sum in each residue class of the least generator."""
    return _core.apery(limits_of(limits), integers(generators), method)


def minimal_generators(generators: _Generators, *, method: str = "auto",
                       **limits: Limit) -> list[int]:
    """The generators that are not sums of others."""
    return _core.minimal_generators(limits_of(limits), integers(generators), method)


def represent(generators: _Generators, target: int, *, method: str = "auto",
              **limits: Limit) -> Optional[dict[int, int]]:
    """How often to take each generator to get the target, or None."""
    return _core.represent(limits_of(limits), integers(generators), method, target)
