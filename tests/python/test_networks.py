"""Networks from Python, with networkx and without."""

import pickle
import subprocess
import sys
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

import networkx as nx

import nwalk


class Networks(unittest.TestCase):
    def test_a_networkx_graph_keeps_its_nodes(self):
        graph = nx.path_graph([0, (1, "x"), "two", 3])
        nx.set_node_attributes(graph, {0: "a+b", (1, "x"): ["b>b"], "two": {"b-a"}}, "functions")
        graph.edges["two", 3]["weight"] = 0.1
        graph.edges[0, (1, "x")]["cost"] = Fraction(1, 3)
        found = nwalk.route(graph, 0, 3)
        self.assertEqual((found.cost, found.nodes), (Fraction(43, 30), list(graph)))
        self.assertEqual(found.hops[1], ((1, "x"), "b>b", ["a", "b"], "two", 1))
        self.assertEqual(pickle.loads(pickle.dumps(found)), found)
        self.assertIn("<svg", found._repr_svg_())
        self.assertEqual(nwalk.routes(graph, to=3), {(0, 3): Fraction(43, 30)})
        self.assertFalse(nwalk.route(graph, 0, 3, max_stack=1).feasible)
        self.assertEqual(nwalk.read_network(graph).to_networkx().edges["two", "3"]["cost"], 0.1)
        with self.assertRaisesRegex(nwalk.InputError, "nearest names are 'two'"):
            nwalk.route(graph, "Two", 3)

    def test_generate_returns_what_it_was_given(self):
        graph = nx.grid_2d_graph(3, 3)
        graph.nodes[0, 0]["colour"] = "red"
        drawn = nwalk.generate(graph, (0, 0), (2, 2), protocols=2, target=0.5, runs=200, count=3,
                               feasible=True)
        for network in drawn:
            self.assertEqual((list(network.edges), network.nodes[0, 0]["colour"]),
                             (list(graph.edges), "red"))
            self.assertTrue(nwalk.route(network, (0, 0), (2, 2)).feasible)
        self.assertNotIn("functions", graph.nodes[0, 0])
        self.assertEqual(drawn[2].graph["nwalk_run"], "seed 1, network 3, feasible")
        one_way, = nwalk.generate(nx.path_graph(3), steps=[{0}], directed=True)
        self.assertEqual(nwalk.routes(one_way), {(0, 1): 1, (0, 2): 2, (1, 2): 1})
        network, = nwalk.generate("cycle(4)", steps="dyck")
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "network.graphml"
            path.write_text(network.format())
            self.assertEqual(nwalk.read_network(path).functions, network.functions)
            self.assertEqual(nwalk.routes(nx.read_graphml(path)), nwalk.routes(path))

    def test_feasibility(self):
        exact = nwalk.feasibility(nx.path_graph(5), 0, 4, steps=[{-1}, {1}, {-1, 1}])
        self.assertEqual((exact.probability, exact.status), (Fraction(92, 243), "proved"))
        guess = nwalk.feasibility("path(5)", 0, 4, steps="dyck", method="simulation")
        self.assertTrue(guess.low < guess.estimate < guess.high < guess.low + 0.02)
        curve = nwalk.feasibility("path(2)", 0, 1, protocols=1, directed=True)
        self.assertEqual((str(curve.numerator), curve.curve[25].probability), ("p", 0.5))
        self.assertEqual(nwalk.feasibility("path(2)", 0, 1, protocols=1, directed=True,
                                           target="1/4").value, 0.25)
        with self.assertRaisesRegex(nwalk.InputError, "^target finds P, so it does not go with p$"):
            nwalk.feasibility("path(2)", protocols=1, p=0.5, target=0.5)

    def test_limits_hold_and_networkx_is_not_needed(self):
        with self.assertRaises(nwalk.LimitError):
            nwalk.read_network("grid(1400,1400)", memory_limit="100M")
        with self.assertRaises(nwalk.LimitError):
            nwalk.feasibility("grid(40,40)", protocols=2, runs=10**6, time_limit=0.2)
        script = ("import sys, nwalk; nwalk.routes(nwalk.generate('path(3)', steps='dyck')[0]);"
                  "sys.exit('networkx' in sys.modules)")
        self.assertEqual(subprocess.run([sys.executable, "-c", script]).returncode, 0)
