"""Routes through networks, and random networks."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple, Optional, Union

from . import _core
from ._arguments import Limit, Number, Whole, checked, limits_of, number
from ._graphs import Given, Graph, name_of
from ._input import Steps, steps_text

Cost = Union[int, Fraction]
Node = Optional[Hashable]
Chance = Optional[Number]


class Hop(NamedTuple):
    """`node` applies `function`, and sends the packet to `next` with this `stack`."""

    node: Hashable
    function: str
    stack: list[str]
    next: Hashable
    cost: Cost


@dataclass(frozen=True, repr=False)
class Route:
    """A cheapest route. If it is not `feasible`, `cost` and `send` are None and the lists empty."""

    feasible: bool
    cost: Optional[Cost]
    send: Optional[str]
    nodes: list[Hashable] = field(hash=False)
    hops: list[Hop] = field(hash=False)
    _by_ids: _core.RouteByIds

    def format(self, format: str = "text") -> str:
        """As the command line prints it: text, json, csv, dot or svg."""
        return self._by_ids.format(format)

    def to_dict(self) -> Any:
        """All that the JSON holds, under the same keys."""
        return self._by_ids.to_dict()

    def __repr__(self) -> str:
        return self.format().rstrip()

    def _repr_svg_(self) -> str:
        return self.format("svg")


# Pickles name the classes by their public place.
Hop.__module__ = Route.__module__ = "nwalk"


@checked
def read_network(source: Graph, *, directed: bool = False, seed: Whole = 1,
                 **limits: Limit) -> _core.Network:
    """From a file, a family such as "barabasi-albert(1000,3)", or a networkx graph."""
    return Given(source, directed, int(seed), limits).network


@checked
def parse_network(contents: Union[str, bytes], *, directed: bool = False,
                  **limits: Limit) -> _core.Network:
    """From the contents of a file."""
    if not isinstance(contents, (str, bytes)):
        raise TypeError(f"the contents of a file are text or bytes, not {type(contents).__name__}")
    return _core.parse_network(limits_of(limits), contents, directed)


@checked
def route(network: Graph, from_: Hashable, to: Hashable, *, max_stack: Optional[Whole] = None,
          send: Optional[str] = None, receive: Optional[str] = None, directed: bool = False,
          **limits: Limit) -> Route:
    """A cheapest feasible route, hop by hop."""
    given = Given(network, directed, 1, limits)
    options = _core.RouteOptions(name_of(from_), name_of(to), max_stack, name_of(send),
                                 name_of(receive))
    found = _core.route(limits_of(limits), given.network, options)
    if not found.feasible:
        return Route(False, None, None, [], [], found)
    hops = [Hop(given.node(node), function, list(stack), given.node(after), cost)
            for node, function, stack, after, cost in found.hops]
    nodes = [given.node(found.first), *(hop.next for hop in hops)]
    return Route(True, found.cost, found.send, nodes, hops, found)


@checked
def routes(network: Graph, from_: Node = None, to: Node = None, *,
           max_stack: Optional[Whole] = None, send: Optional[str] = None,
           receive: Optional[str] = None, directed: bool = False,
           **limits: Limit) -> dict[tuple[Hashable, Hashable], Cost]:
    """The cost for each pair of different nodes that has a route."""
    given = Given(network, directed, 1, limits)
    options = _core.RouteOptions(name_of(from_), name_of(to), max_stack, name_of(send),
                                 name_of(receive))
    nodes = [given.node(name) for name in given.network.nodes]
    return {(nodes[u], nodes[v]): cost
            for u, v, cost in _core.routes(limits_of(limits), given.network, options)}


def _question(asked: Mapping[str, Any]) -> _core.FeasibilityOptions:
    """From the arguments that feasibility() and generate() share."""
    p, convert, encapsulate, decapsulate, target = (
        None if asked[name] is None else number(asked[name], name)
        for name in ("p", "convert", "encapsulate", "decapsulate", "target"))
    steps = "" if asked["steps"] is None else steps_text(asked["steps"], asked["limits"])
    draws = _core.Draws(steps, asked["protocols"], p, convert, encapsulate, decapsulate)
    ends = _core.RouteOptions(name_of(asked["from_"]), name_of(asked["to"]), asked["max_stack"],
                              None, None)
    return _core.FeasibilityOptions(draws, ends, target, asked["method"], asked["runs"],
                                    asked["seed"])


@checked
def feasibility(graph: Graph, from_: Node = None, to: Node = None, *,
                steps: Optional[Steps] = None, protocols: Whole = 0, p: Chance = None,
                convert: Chance = None, encapsulate: Chance = None, decapsulate: Chance = None,
                target: Chance = None, max_stack: Optional[Whole] = None, method: str = "auto",
                runs: Whole = 10_000, seed: Whole = 1, directed: bool = False,
                **limits: Limit) -> _core.Feasibility:
    """The probability of a route if nodes draw their functions. An end that is None is random.

    Without p it is a curve, and with `target` the p, or the letter in `steps`, that gives that.
    """
    question = _question(locals())
    return _core.feasibility(limits_of(limits), Given(graph, directed, int(seed), limits).network,
                             question)


@checked
def generate(graph: Graph, from_: Node = None, to: Node = None, *,
             steps: Optional[Steps] = None, protocols: Whole = 0, p: Chance = None,
             convert: Chance = None, encapsulate: Chance = None, decapsulate: Chance = None,
             target: Chance = None, count: Whole = 1, feasible: bool = False,
             max_stack: Optional[Whole] = None, method: str = "auto", runs: Whole = 10_000,
             seed: Whole = 1, directed: bool = False, **limits: Limit) -> list[Graph]:
    """Random networks: copies of a networkx graph with drawn functions, and else Networks."""
    question = _question(locals())
    given = Given(graph, directed, int(seed), limits)
    return [given.like_the_graph(network) for network in
            _core.generate(limits_of(limits), given.network, question, count, feasible)]
