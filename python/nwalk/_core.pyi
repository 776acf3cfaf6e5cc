"""Types of the compiled module. A polynomial is its coefficients, the constant first."""

from fractions import Fraction
from typing import Optional, Union

_Exact = Union[int, Fraction]
version: str

class InputError(ValueError): ...
class LimitError(RuntimeError): ...
class Limits: ...

class Heights:
    def __init__(self, *heights: Optional[int]): ...

class SeriesOptions:
    def __init__(self, kind: str, stride: int, mod: int, probability: bool, method: str,
                 heights: Heights): ...

class AlgebraicOptions:
    def __init__(self, kind: str, guess_terms: int, heights: Heights, stride: int): ...

class _Printable:
    def format(self, format: str = ...) -> str: ...

class Type:
    A: list[int]
    B: list[int]
    C: list[int]

class Steady:
    type: Type
    copies: int

class EndSemigroup:
    generators: list[int]
    frobenius: int

class Automaton(_Printable):
    gcd: int
    types: list[Type]
    steps: list[tuple[list[int], _Exact]]
    def __len__(self) -> int: ...
    def next(self, state: int, step: int) -> int: ...
    def verify(self) -> bool: ...

class Placed:
    view: int
    position: int
    sign: int

class View:
    kind: str
    points: list[int]
    repeating: list[int]
    period: int
    depth: int
    next: list[list[Placed]]
    cuts: dict[int, list[Placed]]

class Views(_Printable):
    start: list[Placed]
    views: list[View]
    def __len__(self) -> int: ...
    def verify(self) -> bool: ...

class Formula(_Printable):
    status: str

class _Relation(_Printable):
    status: str
    spare_terms: int
    coefficients: list[list[_Exact]]
    initial: list[_Exact]
    ruled_out: list[int]
    degree_bound: int

class Equation(_Relation): ...
class DifferentialEquation(_Relation): ...

class Recurrence(_Relation):
    start: int

class Constant:
    decimal: str
    pi_power: _Exact
    minimal_polynomial: list[_Exact]
    error: str
    def __float__(self) -> float: ...

class AsymptoticTerm:
    constant: Constant
    growth: Constant
    power: _Exact

class ResidueClass:
    residue: int
    terms: list[AsymptoticTerm]
    exact: bool
    note: str
    limit: Optional[Constant]

class Asymptotics(_Printable):
    status: str
    spare_terms: int
    modulus: int
    classes: list[ResidueClass]

class Analysis(_Printable):
    gcd: int
    left: Optional[EndSemigroup]
    right: Optional[EndSemigroup]
    steady: Optional[Steady]
    automaton: Optional[Automaton]
    equation: Optional[Equation]
    asymptotics: Optional[Asymptotics]

class Multivariate(_Printable):
    variables: list[str]
    terms: dict[tuple[int, ...], _Exact]
    def __call__(self, **values: _Exact) -> _Exact: ...

class _Parametric(_Printable):
    parameters: list[str]
    status: str

class ParametricFormula(_Parametric):
    nonzero: Optional[list[Multivariate]]

class ParametricEquation(_Parametric):
    coefficients: list[Multivariate]
    initial: list[Multivariate]

class Regime:
    positive: list[Multivariate]
    zero: list[Multivariate]
    numerator: Multivariate
    denominator: Multivariate

class ParametricLimit(_Parametric):
    modulus: int
    residue: int
    regimes: list[Regime]

class TunedInterval:
    low: str
    high: str
    has_low: bool
    has_high: bool

class TunedPoint:
    interval: Optional[TunedInterval]
    p: str
    probability: str
    exact_p: Optional[_Exact]

class Tuning(_Printable):
    status: str
    solutions: list[TunedPoint]
    parameter: str
    jumps: list[str]
    lowest: TunedPoint
    highest: TunedPoint

class Walk(_Printable):
    bridge: Optional[list[int]]
    meander: Optional[list[int]]
    excursion: Optional[list[int]]
    def reachable(self, length: int = ...) -> list[int]: ...
    def reachable_cut(self, length: int = ...) -> list[int]: ...

class Estimate:
    hits: int
    estimate: float
    low: float
    high: float

class Simulation(_Printable):
    bridges: Estimate
    meanders: Estimate
    excursions: Estimate

def analyze(limits: Limits, steps: str, kind: str, n: int, part: float, heights: Heights,
            /) -> Analysis: ...
def automaton(limits: Limits, steps: str, /) -> Automaton: ...
def views(limits: Limits, steps: str, /) -> Views: ...
def series(limits: Limits, steps: str, n: int, options: SeriesOptions, /) -> list[_Exact]: ...
def term(limits: Limits, steps: str, n: int, options: SeriesOptions, /) -> _Exact: ...
def by_range(limits: Limits, steps: str, n: int, options: SeriesOptions,
             /) -> dict[tuple[int, int], _Exact]: ...
def formula(limits: Limits, steps: str, options: AlgebraicOptions, by_type: bool, /) -> Formula: ...
def equation(limits: Limits, steps: str, options: AlgebraicOptions, /) -> Equation: ...
def recurrence(limits: Limits, steps: str, options: AlgebraicOptions, /) -> Recurrence: ...
def differential_equation(limits: Limits, steps: str, options: AlgebraicOptions,
                          /) -> DifferentialEquation: ...
def asymptotics(limits: Limits, steps: str, options: AlgebraicOptions, terms: int, digits: int,
                probability: bool, part: float, /) -> Asymptotics: ...
def tune(limits: Limits, steps: str, kind: str, target: Fraction, n: Optional[int], digits: int,
         heights: Heights, part: float, /) -> Tuning: ...
def parameters(steps: str, /) -> list[str]: ...
def letter_series(limits: Limits, steps: str, n: int, options: SeriesOptions, last: bool,
                  /) -> list[tuple[int, Multivariate]]: ...
def letter_ranges(limits: Limits, steps: str, n: int, options: SeriesOptions,
                  /) -> dict[tuple[int, int], Multivariate]: ...
def letter_formula(limits: Limits, steps: str, options: AlgebraicOptions, by_type: bool,
                   by_range: bool, /) -> ParametricFormula: ...
def letter_equation(limits: Limits, steps: str, options: AlgebraicOptions,
                    /) -> ParametricEquation: ...
def letter_limit(limits: Limits, steps: str, options: AlgebraicOptions, /) -> ParametricLimit: ...
def walk(limits: Limits, steps: str, heights: Heights, /) -> Walk: ...
def simulate(limits: Limits, steps: str, n: int, runs: int, seed: int, heights: Heights,
             /) -> Simulation: ...
def sample(limits: Limits, steps: str, n: int, kind: str, count: int, seed: int, heights: Heights,
           /) -> list[list[list[int]]]: ...
def report(limits: Limits, steps: str, n: int, runs: int, part: float, heights: Heights,
           /) -> str: ...
def frobenius(limits: Limits, generators: list[int], method: str, /) -> int: ...
def genus(limits: Limits, generators: list[int], method: str, /) -> int: ...
def gaps(limits: Limits, generators: list[int], method: str, /) -> list[int]: ...
def apery(limits: Limits, generators: list[int], method: str, /) -> list[int]: ...
def minimal_generators(limits: Limits, generators: list[int], method: str, /) -> list[int]: ...
def represent(limits: Limits, generators: list[int], method: str, target: int,
              /) -> Optional[dict[int, int]]: ...
