"""A user's script, written against the release 82c3bd1. It must go on passing as it is."""

import unittest
from fractions import Fraction

import nwalk

DYCK = [{-1}, {1}, {-1, 1}]
LIMITS = dict(time_limit=100, memory_limit=1e9, max_states=1000, max_degree=40, max_order=64,
              threads=1)


class Release82c3bd1(unittest.TestCase):
    def test_structure(self):
        overview = nwalk.analyze(DYCK, "meanders", n=3, part_limit=30, **LIMITS)
        self.assertEqual((overview.gcd, overview.left.frobenius, overview.right.generators,
                          overview.steady.copies, overview.steady.type.B, len(overview.automaton),
                          overview.equation.status, overview.asymptotics.modulus),
                         (2, -1, [1], 0, [1], 1, "proved", 2))
        a = nwalk.automaton("motzkin")
        self.assertEqual((a.gcd, a.next(0, 3), a.verify(), a.types[0].A, a.types[0].C, a.steps[0]),
                         (1, 1, True, [0], [0], ([-1], 1)))
        self.assertIn("digraph", a.format("dot"))
        self.assertIn("</html>", nwalk.report(DYCK, n=10, runs=100, part_limit=30))

    def test_terms(self):
        self.assertEqual(nwalk.series(DYCK, 4, "excursions", stride=2, mod=5, probability=False,
                                      method="kernel"), [1, 4, 3])
        self.assertEqual(nwalk.term(steps=DYCK, n=2, kind="bridges", mod=0, probability=True,
                                    method="stepping"), Fraction(7, 9))
        self.assertEqual(nwalk.by_range({(-1,): 2, (1,): "1/2"}, 1, "walks", mod=0,
                                        probability=False), {(-1, -1): 2, (1, 1): Fraction(1, 2)})

    def test_algebra(self):
        f = nwalk.formula(DYCK, "bridges", by_type=True)
        self.assertEqual((f.status, "sqrt(1 - 8*t^2)" in f.format("gp")), ("proved", True))
        e = nwalk.equation("motzkin", "meanders", guess_terms=100)
        self.assertEqual((e.status, e.coefficients, e.initial, e.spare_terms, e.ruled_out),
                         ("proved", [[-1], [1, -10], [0, 4, -28]], [1], 0, []))
        r = nwalk.recurrence([{-1}, {1}], guess_terms=0)
        self.assertEqual((r.coefficients, r.start, r.initial), ([[0, 1], [], [4, -4]], 2, [1, 0]))
        q = nwalk.differential_equation([{-1}, {1}], guess_terms=0)
        self.assertEqual(q.coefficients, [[0, -4], [1, 0, -4]])

    def test_asymptotics(self):
        a = nwalk.asymptotics(DYCK, "excursions", terms=2, digits=10, probability=True,
                              guess_terms=0, part_limit=8)
        even = a.classes[0]
        self.assertEqual((a.status, a.spare_terms, even.residue, even.exact, even.note,
                          float(even.limit), even.terms[1].power, even.terms[0].growth.decimal),
                         ("proved", 0, 0, False, "", 0.25, Fraction(-3, 2), "1"))
        c = even.terms[1].constant
        self.assertEqual((c.pi_power, c.minimal_polynomial, c.error),
                         (Fraction(-1, 2), [-32, 0, 1], ""))
        t = nwalk.tune("{-1}:p {1}:p {-1,1}:1-2p", 0.25, "excursions", n=None, digits=3)
        self.assertEqual((t.status, t.solutions[0].exact_p, t.solutions[0].p, t.jumps,
                          t.lowest.probability, t.highest.probability),
                         ("proved", Fraction(1, 3), "0.333", [], "0", "1"))

    def test_walks(self):
        w = nwalk.walk([{1}, {-1, 1}, {-1, 1}, {-1}])
        self.assertEqual((w.bridge, w.meander, w.excursion, w.reachable(), w.reachable_cut(3)),
                         ([1, -1, 1, -1], [1, 1, 1, -1], [1, -1, 1, -1], [-2, 0, 2], [1, 3]))
        s = nwalk.simulate(DYCK, 2, runs=1000, seed=7)
        self.assertTrue(s.bridges.low < s.bridges.estimate < s.bridges.high)
        self.assertTrue(s.excursions.hits < s.meanders.hits < s.bridges.hits)

    def test_semigroups(self):
        answers = [ask([3, 5, 6], method="table") for ask in (
            nwalk.frobenius, nwalk.genus, nwalk.gaps, nwalk.apery, nwalk.minimal_generators)]
        self.assertEqual(answers, [7, 4, [1, 2, 4, 7], [0, 10, 5], [3, 5]])
        self.assertEqual(nwalk.represent([3, 5], 8, method="auto"), {3: 1, 5: 1})

    def test_names_and_errors(self):
        for name in ("Analysis Asymptotics Automaton DifferentialEquation Equation Formula "
                     "Recurrence Simulation Tuning Type Walk").split():
            self.assertIsInstance(getattr(nwalk, name), type)
        self.assertIsInstance(nwalk.__version__, str)
        self.assertRaises(nwalk.InputError, nwalk.series, "{}", 3)
        self.assertRaises(nwalk.LimitError, nwalk.automaton, "subsets(-3..3)", max_states=9)
