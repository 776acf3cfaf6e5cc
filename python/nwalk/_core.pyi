"""Types of the compiled module. A polynomial is its coefficients, the constant first."""

from decimal import Decimal
from fractions import Fraction
from typing import Any, Optional, Union

_Exact = Union[int, Fraction]
version: str

class InputError(ValueError): ...
class LimitError(RuntimeError): ...
class Limits: ...

# The package reads each argument before it comes here, so any `object` is an int or a str by then.
class Heights:
    def __init__(self, *heights: object): ...

class Rules:
    def __init__(self, avoid: list[str], match: Optional[str], weigh: list[str]): ...

class SeriesOptions:
    def __init__(self, kind: str, stride: object, mod: object, probability: bool, method: str,
                 heights: Heights, digits: object, offset: object, total: str): ...

class AlgebraicOptions:
    def __init__(self, kind: str, guess_terms: object, heights: Heights, stride: object,
                 least_order: bool, offset: object, total: str): ...

class _Value:
    def _state(self) -> tuple[Any, ...]: ...
    @classmethod
    def _from_state(cls, state: tuple[Any, ...]) -> Any: ...

class _Printable(_Value):
    def format(self, format: str = ...) -> str: ...

class _Answer(_Printable):
    def to_dict(self) -> dict[str, Any]: ...

class _WithHeights(_Answer):
    heights: dict[str, Any]

class _Mathematics(_WithHeights):
    status: str
    stride: int
    offset: int
    total: str

class Type(_Value):
    A: list[int]
    B: list[int]
    C: list[int]

class Steady(_Value):
    type: Type
    copies: int

class EndSemigroup(_Value):
    generators: list[int]
    frobenius: int

class Automaton(_Answer):
    states: list[dict[str, Any]]
    gcd: int
    types: list[Type]
    steps: list[tuple[list[int], _Exact]]
    def __len__(self) -> int: ...
    def next(self, state: int, step: int) -> int: ...
    def verify(self) -> bool: ...

class Placed(_Value):
    view: int
    position: int
    sign: int

class View(_Value):
    kind: str
    points: list[int]
    repeating: list[int]
    period: int
    depth: int
    next: list[list[Placed]]
    cuts: dict[int, list[Placed]]

class Views(_Answer):
    steps: list[tuple[list[int], _Exact]]
    start: list[Placed]
    views: list[View]
    def __len__(self) -> int: ...
    def verify(self) -> bool: ...

class Formula(_Mathematics):
    kind: str
    formula: str
    small_roots: list[dict[str, Any]]
    types: Optional[list[dict[str, Any]]]
    system: Optional[list[str]]
    A: Optional[str]

class _Relation(_Mathematics):
    spare_terms: int
    coefficients: list[list[_Exact]]
    initial: list[_Exact]
    ruled_out: list[int]
    degree_bound: int

class Equation(_Relation):
    polynomial: Optional[str]
    degree: Optional[int]
    t_degree: Optional[int]

class DifferentialEquation(_Relation):
    order: Optional[int]
    least: bool

class Recurrence(_Relation):
    least: bool
    start: int

class Constant(_Value):
    decimal: str
    pi_power: _Exact
    minimal_polynomial: list[_Exact]
    error: str
    exact: Optional[str]
    value: Union[_Exact, float]
    def __float__(self) -> float: ...
    def __int__(self) -> int: ...
    def __index__(self) -> int: ...
    def __floor__(self) -> int: ...
    def __ceil__(self) -> int: ...
    def __trunc__(self) -> int: ...
    def __round__(self, digits: Optional[int] = ...) -> Any: ...
    def __floordiv__(self, other: Any) -> Any: ...
    def __rfloordiv__(self, other: Any) -> Any: ...
    def __mod__(self, other: Any) -> Any: ...
    def __rmod__(self, other: Any) -> Any: ...
    def __neg__(self) -> Any: ...
    def __pos__(self) -> Any: ...
    def __abs__(self) -> Any: ...
    def __add__(self, other: Any) -> Any: ...
    def __radd__(self, other: Any) -> Any: ...
    def __sub__(self, other: Any) -> Any: ...
    def __rsub__(self, other: Any) -> Any: ...
    def __mul__(self, other: Any) -> Any: ...
    def __rmul__(self, other: Any) -> Any: ...
    def __truediv__(self, other: Any) -> Any: ...
    def __rtruediv__(self, other: Any) -> Any: ...
    def __pow__(self, other: Any) -> Any: ...
    def __rpow__(self, other: Any) -> Any: ...
    def __lt__(self, other: Any) -> bool: ...
    def __le__(self, other: Any) -> bool: ...
    def __gt__(self, other: Any) -> bool: ...
    def __ge__(self, other: Any) -> bool: ...

class AsymptoticTerm(_Value):
    constant: Constant
    growth: Constant
    power: _Exact

class ResidueClass(_Value):
    residue: int
    terms: list[AsymptoticTerm]
    exact: bool
    note: str
    limit: Optional[Constant]

class Asymptotics(_Mathematics):
    mean: bool
    probability: bool
    spare_terms: int
    modulus: int
    classes: list[ResidueClass]

class Analysis(_WithHeights):
    steps: list[tuple[list[int], _Exact]]
    kind: str
    state_count: Optional[int]
    avoid: Optional[list[str]]
    match: Optional[str]
    weigh: Optional[list[str]]
    terms: dict[str, Optional[list[_Exact]]]
    left_out: Optional[dict[str, str]]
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
    def _at(self, values: dict[str, Fraction]) -> _Exact: ...
    def __call__(self, **values: Union[_Exact, float, Decimal, str, Constant]) -> _Exact: ...
    def __int__(self) -> int: ...
    def __float__(self) -> float: ...
    def __neg__(self) -> "Multivariate": ...
    def __add__(self, other: Any) -> "Multivariate": ...
    def __radd__(self, other: Any) -> "Multivariate": ...
    def __sub__(self, other: Any) -> "Multivariate": ...
    def __rsub__(self, other: Any) -> "Multivariate": ...
    def __mul__(self, other: Any) -> "Multivariate": ...
    def __rmul__(self, other: Any) -> "Multivariate": ...
    def __truediv__(self, other: Any) -> "Multivariate": ...
    def __pow__(self, exponent: int) -> "Multivariate": ...

class _Parametric(_WithHeights):
    parameters: list[str]
    status: str

class ParametricFormula(_Parametric):
    kind: str
    formula: str
    small_roots: list[dict[str, Any]]
    stride: int
    nonzero: Optional[list[Multivariate]]

class ParametricEquation(_Parametric):
    polynomial: str
    degree: int
    t_degree: int
    stride: int
    coefficients: list[Multivariate]
    initial: list[Multivariate]

class Regime(_Value):
    positive: list[Multivariate]
    zero: list[Multivariate]
    numerator: Multivariate
    denominator: Multivariate

class ParametricLimit(_Parametric):
    modulus: int
    residue: int
    regimes: list[Regime]

class TunedInterval(_Value):
    low: str
    high: str
    has_low: bool
    has_high: bool

class TunedPoint(_Value):
    interval: Optional[TunedInterval]
    p: str
    probability: str
    exact_p: Optional[_Exact]

class Tuning(_WithHeights):
    target: _Exact
    p: Optional[str]
    status: str
    solutions: list[TunedPoint]
    parameter: str
    jumps: list[str]
    lowest: TunedPoint
    highest: TunedPoint

class RuleAutomaton(_Answer):
    steps: list[tuple[list[int], _Exact]]
    states: list[dict[str, Any]]
    accepting: list[bool]
    transitions: list[tuple[int, str, int, list[str]]]
    def __len__(self) -> int: ...

class Walk(_WithHeights):
    names: list[str]
    witness: dict[str, Optional[list[int]]]
    progressions: list[list[list[int]]]
    progressions_cut: list[list[list[int]]]
    bridge: Optional[list[int]]
    meander: Optional[list[int]]
    excursion: Optional[list[int]]
    def reachable(self, length: int = ...) -> list[int]: ...
    def reachable_cut(self, length: int = ...) -> list[int]: ...

class Estimate(_Value):
    hits: int
    estimate: float
    low: float
    high: float

class Simulation(_WithHeights):
    status: str
    length: int
    runs: int
    seed: int
    bridges: Estimate
    meanders: Estimate
    excursions: Estimate

class SeriesValue(_WithHeights):
    kind: str
    status: str
    at: _Exact
    probability: bool
    total: str
    value: Constant
    value_exact: Optional[str]
    value_polynomial: Optional[str]

class Lifetime(_WithHeights):
    status: str
    stops: Constant
    below: Constant
    above: Constant
    both: Constant
    mean: Optional[Constant]
    variance: Optional[Constant]

class ParametricLifetime(_WithHeights):
    status: str
    parameters: list[str]
    stops: Optional[str]
    below: Optional[str]
    above: Optional[str]
    both: Optional[str]
    mean: Optional[str]
    variance: Optional[str]
    regimes: list[dict[str, Optional[str]]]

class Distribution(_WithHeights):
    kind: str
    statistic: str
    length: int
    probability: bool
    values: dict[int, _Exact]
    mean: Optional[_Exact]
    variance: Optional[_Exact]

class RouteOptions:
    def __init__(self, from_: Optional[str], to: Optional[str], max_stack: object,
                 send: Optional[str], receive: Optional[str]): ...

class Draws:
    def __init__(self, steps: str, protocols: object, *probabilities: Optional[Fraction]): ...

class FeasibilityOptions:
    def __init__(self, draws: Draws, ends: RouteOptions, target: Optional[Fraction], method: str,
                 runs: object, seed: object): ...

class Network(_Printable):
    protocols: list[str]
    nodes: list[str]
    links: list[tuple[str, str, _Exact]]
    functions: dict[str, list[str]]
    attributes: dict[str, str]
    def to_dict(self) -> dict[str, Any]: ...
    def to_networkx(self) -> Any: ...

class RouteByIds(_Answer):
    feasible: bool
    cost: _Exact
    send: str
    first: str
    hops: tuple[tuple[str, str, tuple[str, ...], str, _Exact], ...]

class CurvePoint(_Value):
    p: _Exact
    probability: Optional[_Exact]
    estimate: Optional[Estimate]

class Solution(_Value):
    value: _Exact
    low: _Exact
    high: _Exact

class Feasibility(_Answer):
    status: str
    probability: Optional[_Exact]
    numerator: Optional[Multivariate]
    denominator: Optional[Multivariate]
    estimate: Optional[float]
    low: Optional[float]
    high: Optional[float]
    hits: Optional[int]
    runs: Optional[int]
    seed: int
    from_: Optional[str]
    to: Optional[str]
    max_stack: Optional[int]
    parameter: Optional[str]
    value_exact: Optional[str]
    curve: list[CurvePoint]
    target: Optional[_Exact]
    value: Optional[float]
    solutions: list[Solution]
    reason: Optional[str]

def obtainable_bytes() -> float: ...
def bytes_from(text: str, /) -> Optional[float]: ...
def integer_from(text: str, /) -> Optional[int]: ...
def digits_of(value: int, /) -> str: ...
def number_from(text: str, /) -> Optional[_Exact]: ...
def analyze(limits: Limits, steps: object, rules: Rules, kind: str, n: object, part: float,
            heights: Heights, /) -> Analysis: ...
def automaton(limits: Limits, steps: object, rules: Rules, /) -> Automaton: ...
def views(limits: Limits, steps: object, rules: Rules, /) -> Views: ...
def series(limits: Limits, steps: object, rules: Rules, n: object, options: SeriesOptions,
           /) -> list[Any]: ...
def term(limits: Limits, steps: object, rules: Rules, n: object, options: SeriesOptions,
         /) -> list[Any]: ...
def by_range(limits: Limits, steps: object, rules: Rules, n: object, options: SeriesOptions,
             /) -> dict[tuple[int, int], Any]: ...
def formula(limits: Limits, steps: object, rules: Rules, options: AlgebraicOptions, by_type: bool,
            /) -> Union[Formula, ParametricFormula]: ...
def formula_by_range(limits: Limits, steps: object, rules: Rules, options: AlgebraicOptions,
                     by_type: bool, /) -> ParametricFormula: ...
def equation(limits: Limits, steps: object, rules: Rules, options: AlgebraicOptions,
             /) -> Union[Equation, ParametricEquation]: ...
def recurrence(limits: Limits, steps: object, rules: Rules, options: AlgebraicOptions,
               /) -> Recurrence: ...
def differential_equation(limits: Limits, steps: object, rules: Rules, options: AlgebraicOptions,
                          /) -> DifferentialEquation: ...
def asymptotics(limits: Limits, steps: object, rules: Rules, options: AlgebraicOptions,
                terms: object, digits: object, probability: bool, part: float, mean: bool,
                /) -> Union[Asymptotics, ParametricLimit]: ...
def tune(limits: Limits, steps: object, kind: str, target: Fraction, n: object, digits: object,
         heights: Heights, part: float, /) -> Tuning: ...
def walk(limits: Limits, steps: object, heights: Heights, /) -> Walk: ...
def simulate(limits: Limits, steps: object, rules: Rules, n: object, runs: object, seed: object,
             heights: Heights, /) -> Simulation: ...
def sample(limits: Limits, steps: object, rules: Rules, n: object, kind: str, count: object,
           seed: object, heights: Heights, /) -> tuple[list[list[Any]], list[list[Any]]]: ...
def report(limits: Limits, steps: object, rules: Rules, n: object, runs: object, part: float,
           heights: Heights, /) -> str: ...
def frobenius(limits: Limits, generators: object, method: str, /) -> int: ...
def genus(limits: Limits, generators: object, method: str, /) -> int: ...
def gaps(limits: Limits, generators: object, method: str, /) -> list[int]: ...
def apery(limits: Limits, generators: object, method: str, /) -> list[int]: ...
def minimal_generators(limits: Limits, generators: object, method: str, /) -> list[int]: ...
def represent(limits: Limits, generators: object, method: str, target: int,
              /) -> Optional[dict[int, int]]: ...
def gap_sum(limits: Limits, generators: object, method: str, /) -> int: ...
def pseudo_frobenius(limits: Limits, generators: object, method: str, /) -> list[int]: ...
def ways(limits: Limits, generators: object, method: str, target: int, repeats: bool,
         /) -> int: ...
def apery_of(limits: Limits, generators: object, method: str, element: object, /) -> list[int]: ...
def read_network(limits: Limits, source: bytes, directed: bool, seed: int, /) -> Network: ...
def parse_network(limits: Limits, contents: Union[str, bytes], directed: bool, /) -> Network: ...
def with_directed_links(network: Network, /) -> Network: ...
def route(limits: Limits, network: Network, options: RouteOptions, /) -> RouteByIds: ...
def routes(limits: Limits, network: Network, options: RouteOptions,
           /) -> list[tuple[int, int, _Exact]]: ...
def feasibility(limits: Limits, graph: Network, options: FeasibilityOptions, /) -> Feasibility: ...
def generate(limits: Limits, graph: Network, question: FeasibilityOptions, count: object,
             feasible: bool, /) -> list[Network]: ...
def series_value(limits: Limits, steps: object, rules: Rules, options: AlgebraicOptions,
                 at: Fraction, probability: bool, digits: object, /) -> SeriesValue: ...
def lifetime(limits: Limits, steps: object, rules: Rules, heights: Heights, digits: object,
             /) -> Union[Lifetime, ParametricLifetime]: ...
def distribution(limits: Limits, steps: object, rules: Rules, of: str, n: object,
                 options: SeriesOptions, /) -> Distribution: ...
def rule_automaton(limits: Limits, steps: object, rules: Rules, /) -> RuleAutomaton: ...
def word(limits: Limits, steps: object, word: str, heights: Heights, /) -> Walk: ...
