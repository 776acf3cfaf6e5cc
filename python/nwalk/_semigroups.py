"""Numerical semigroups: the sums of some positive integers."""

from typing import Optional

from . import _core
from ._arguments import Limit, Whole, integer, limits_of
from ._input import Generators, question


@question
def frobenius(generators: Generators, *, method: str = "auto", **limits: Limit) -> int:
    """The largest integer that is not a sum of generators."""
    return _core.frobenius(limits_of(limits), generators, method)


@question
def genus(generators: Generators, *, method: str = "auto", **limits: Limit) -> int:
    """The number of gaps."""
    return _core.genus(limits_of(limits), generators, method)


@question
def gaps(generators: Generators, *, method: str = "auto", **limits: Limit) -> list[int]:
    """The positive integers that are not sums of generators."""
    return _core.gaps(limits_of(limits), generators, method)


@question
def apery(generators: Generators, *, method: str = "auto", **limits: Limit) -> list[int]:
    """The least sum in each residue class of the least generator."""
    return _core.apery(limits_of(limits), generators, method)


@question
def apery_of(generators: Generators, element: Whole, *, method: str = "auto",
             **limits: Limit) -> list[int]:
    """The least sum in each residue class modulo an element of the semigroup."""
    return _core.apery_of(limits_of(limits), generators, method, element)


@question
def gap_sum(generators: Generators, *, method: str = "auto", **limits: Limit) -> int:
    """The sum of the gaps, without listing them."""
    return _core.gap_sum(limits_of(limits), generators, method)


@question
def pseudo_frobenius(generators: Generators, *, method: str = "auto",
                     **limits: Limit) -> list[int]:
    """The integers that are not sums, but become sums with any one generator more."""
    return _core.pseudo_frobenius(limits_of(limits), generators, method)


@question
def ways(generators: Generators, target: Whole, *, repeats: bool = False, **limits: Limit) -> int:
    """The number of ways to write the target as a sum; `repeats` tells equal generators apart."""
    return _core.ways(limits_of(limits), generators, "auto", integer(target, "target"), repeats)


@question
def minimal_generators(generators: Generators, *, method: str = "auto",
                       **limits: Limit) -> list[int]:
    """The generators that are not sums of others."""
    return _core.minimal_generators(limits_of(limits), generators, method)


@question
def represent(generators: Generators, target: Whole, *, method: str = "auto",
              **limits: Limit) -> Optional[dict[int, int]]:
    """How often to take each generator to get the target, or None."""
    return _core.represent(limits_of(limits), generators, method, integer(target, "target"))
