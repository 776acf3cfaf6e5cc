"""The Python module, as built by CMake."""

import ast
import doctest
import os
import signal
import threading
import unittest
from fractions import Fraction
from pathlib import Path

import nwalk

ROOT = Path(__file__).resolve().parents[2]
DYCK = [{-1}, {1}, {-1, 1}]


class Module(unittest.TestCase):
    def test_the_examples_of_the_docs(self):
        text = (ROOT / "docs/python.md").read_text(encoding="utf-8").replace("```", "")
        test = doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0)
        result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
        self.assertEqual(result.failed, 0)
        self.assertGreater(result.attempted, 15)

    def test_numbers_are_exact_and_of_any_size(self):
        terms = nwalk.series({(-1,): Fraction(1, 3), (1,): 0.25, frozenset({-1, 1}): "5/12"}, 2)
        self.assertEqual([(type(x), x) for x in terms],
                         [(int, 1), (int, 0), (Fraction, Fraction(119, 144))])
        self.assertEqual(nwalk.term("motzkin", 20000, "walks"), 7**20000)
        big = 10**5000
        self.assertEqual(nwalk.frobenius([big, big + 1]), big * big - big - 1)
        self.assertEqual(nwalk.represent([6, 9, 20], -big), None)

    def test_semigroups(self):
        self.assertEqual((nwalk.apery_of([3, 11], 20)[:5], nwalk.pseudo_frobenius("⟨5, 6, 8..9⟩"),
                          nwalk.gap_sum([3, 5]), nwalk.ways([1, 5, 10, 25], 42)),
                         ([0, 21, 22, 3, 24], [3, 4, 7], 14, 31))

    def test_heights_and_samples(self):
        heights = {"start": 2, "end": 1, "floor": 1, "ceiling": 4}
        for walk in nwalk.sample(DYCK, 21, "excursions", count=4, seed=5, **heights):
            self.assertIsNotNone(nwalk.walk(walk, **heights).excursion)
        self.assertEqual(nwalk.equation("classical(-1,1)", "excursions", stride=2).coefficients,
                         [[1], [-1], [0, 1]])
        self.assertRaises(nwalk.InputError, nwalk.series, DYCK, 3, floor=0)

    def test_errors_are_ordinary(self):
        for error, call in [
            (ValueError, lambda: nwalk.series([set()], 3)),
            (ValueError, lambda: nwalk.series(DYCK, 3, "ridges")),
            (ValueError, lambda: nwalk.series({(1,): -1}, 3)),
            (ValueError, lambda: nwalk.series({(1,): "1) {2}:(1"}, 3)),
            (ValueError, lambda: nwalk.frobenius([20, 44])),
            (ValueError, lambda: nwalk.formula(DYCK).format("svg")),
            (TypeError, lambda: nwalk.series([-1, 1], 3)),
            (TypeError, lambda: nwalk.series([{0.5}], 3)),
            (TypeError, lambda: nwalk.series(DYCK, 3, timeout=1)),
            (IndexError, lambda: nwalk.automaton(DYCK).next(1, 0)),
            (IndexError, lambda: nwalk.walk(DYCK).reachable(4)),
            (nwalk.LimitError, lambda: nwalk.series(DYCK, 10**30)),
            (nwalk.LimitError, lambda: nwalk.automaton("subsets(-5..5)", time_limit=0.1)),
        ]:
            self.assertRaises(error, call)

    def test_ctrl_c(self):
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
        with self.assertRaises(KeyboardInterrupt):
            nwalk.series("subsets(-2..2)", 2000, "excursions")
        self.assertEqual(nwalk.series(DYCK, 2), [1, 0, 7])

    def test_notebook_display(self):
        self.assertIn("<svg", nwalk.automaton(DYCK)._repr_svg_())
        self.assertIn("<svg", nwalk.walk(DYCK)._repr_svg_())
        self.assertEqual(nwalk.formula(DYCK)._repr_latex_(),
                         r"$$ F(t) = \frac{1 - 6 t^{2}}{(1 - 9 t^{2}) \sqrt{1 - 8 t^{2}}} $$"
                         "\nStatus: proved.\n")
        self.assertNotIn("flushleft", nwalk.equation("motzkin")._repr_latex_())
        self.assertIn("<h2>Automaton</h2>", nwalk.report(DYCK))

    def test_the_stubs_name_what_is_there(self):
        core = nwalk._core
        stub = ast.parse((ROOT / "python/nwalk/_core.pyi").read_text())
        declared = {node.name: node for node in stub.body if hasattr(node, "name")}

        def members(node):
            own = {getattr(item, "name", None) or item.target.id
                   for item in node.body if not isinstance(item, ast.Expr)}
            return own.union(*(members(declared[b.id]) for b in node.bases if b.id in declared))

        def public(names):
            return {name for name in names if not name.startswith("_")}

        self.assertEqual(public(declared) | {"version"}, public(dir(core)))
        for name in public(declared) - {"InputError", "LimitError", "Limits"}:
            if isinstance(declared[name], ast.ClassDef):
                self.assertEqual(public(members(declared[name])), public(dir(getattr(core, name))))
