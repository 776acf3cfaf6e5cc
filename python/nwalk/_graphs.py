"""Between networkx's graphs and networks. Only to_networkx() imports networkx."""

import importlib
import json
import os
from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from typing import Any, Optional

from . import _core
from ._arguments import limits_of, refusal
from ._input import weight_text

# A Network, a networkx graph, a file's path, or a family such as "grid(3,4)".
Graph = Any


def _is_networkx(graph: Graph) -> bool:
    return all(hasattr(graph, name) for name in ("nodes", "edges", "is_directed"))


def _known(data: Mapping[str, Any], lists: str, others: str) -> dict[str, str]:
    """The attributes that nwalk reads, as text."""
    known = {}
    for name in (lists + " " + others).split():
        value = data.get(name)
        if name in lists.split() and isinstance(value, Iterable) and not isinstance(value, str):
            value = " ".join(sorted(map(str, value)))
        if value is not None:
            known[name] = weight_text(value) if isinstance(value, Fraction) else str(value)
    return known


def _node_link(graph: Any) -> str:
    nodes = [{"id": str(node), **_known(data, "functions accepts", "label name")}
             for node, data in graph.nodes(data=True)]
    links = [{"source": str(u), "target": str(v), **_known(data, "functions", "cost weight")}
             for u, v, data in graph.edges(data=True)]
    return json.dumps({"directed": graph.is_directed(), "nodes": nodes, "links": links})


class Given:
    """A user's graph as a Network, with the way back to its own nodes."""

    def __init__(self, graph: Graph, directed: bool, seed: int, limits: Mapping[str, Any]) -> None:
        self.graph = graph
        self.directed = directed
        self._nodes: dict[str, Hashable] = {}
        if isinstance(graph, _core.Network):
            self.network = _core.with_directed_links(graph) if directed else graph
        elif isinstance(graph, (str, os.PathLike)):
            self.network = _core.read_network(limits_of(limits), os.fsencode(graph), directed, seed)
        elif _is_networkx(graph):
            self.network = _core.parse_network(limits_of(limits), _node_link(graph), directed)
            self._nodes = {str(node): node for node in graph.nodes}
        else:
            raise refusal("the graph", "a networkx graph, a Network, a path, or a family such as "
                          '"grid(3,4)"', graph)

    def node(self, name: str) -> Hashable:
        return self._nodes.get(name, name)

    def like_the_graph(self, network: _core.Network) -> Graph:
        """A copy of a networkx graph with the drawn functions; else the network itself."""
        if not _is_networkx(self.graph):
            return network
        graph = self.graph.copy()
        if self.directed and not graph.is_directed():
            graph = graph.to_directed()
            graph.clear_edges()
            graph.add_edges_from(self.graph.edges(data=True))
        for name, functions in network.functions.items():
            graph.nodes[self.node(name)].update(functions=" ".join(functions),
                                                accepts=" ".join(network.protocols))
        for *_, data in graph.edges(data=True):
            data.pop("functions", None)
        kept = {key: value for key, value in graph.graph.items()
                if not str(key).startswith("nwalk_")}
        graph.graph.clear()
        graph.graph.update(kept, **network.attributes)
        return graph


def name_of(node: Optional[Hashable]) -> Optional[str]:
    return None if node is None else str(node)


def to_networkx(network: _core.Network) -> Any:
    """A networkx graph with all attributes. A cost that no float holds exactly is a Fraction."""
    data = json.loads(network.format("json"))
    kind = ("Multi" if data["multigraph"] else "") + ("Di" if data["directed"] else "") + "Graph"
    graph = getattr(importlib.import_module("networkx"), kind)()
    graph.graph.update(data["graph"])
    graph.add_nodes_from((node.pop("id"), node) for node in data["nodes"])
    for link in data["links"]:
        if isinstance(link["cost"], str):
            link["cost"] = Fraction(link["cost"])
    graph.add_edges_from((link.pop("source"), link.pop("target"), link) for link in data["links"])
    return graph


def summary(network: _core.Network) -> str:
    return (f"Network({len(network.nodes)} nodes, {len(network.links)} links, "
            f"protocols={network.protocols})")
