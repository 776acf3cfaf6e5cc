"""A user's script, written against the release 1bc86d1. It must go on passing as it is."""

import pickle
import unittest
from fractions import Fraction
from pathlib import Path

import nwalk

LETTERS = {(-1,): "a", (1,): "b", (-1, 1): "1-a-b"}
HEIGHTS = dict(start=3, end=0, floor=1, ceiling=9)
PLAIN = "classical(-1,1)"


class Release1bc86d1(unittest.TestCase):
    def test_heights_and_strides(self):
        self.assertEqual(nwalk.series(PLAIN, 5, "excursions", **HEIGHTS), [0, 0, 0, 1, 0, 3])
        self.assertEqual(nwalk.term(PLAIN, 5, "excursions", memory_limit="2G", **HEIGHTS), 3)
        self.assertEqual(nwalk.by_range(PLAIN, 1, start=1), {(0, 0): 1})
        self.assertEqual(nwalk.sample(PLAIN, 3, "excursions", count=1, seed=2, **HEIGHTS),
                         [[[-1], [-1], [-1]]])
        self.assertEqual(nwalk.walk([{-1}] * 3, **HEIGHTS).witness["excursion"], [-1, -1, -1])
        self.assertEqual(nwalk.simulate(PLAIN, 3, runs=10, **HEIGHTS).heights, HEIGHTS)
        r = nwalk.recurrence(PLAIN, "excursions", stride=2, least_order=True)
        self.assertEqual((r.least, r.stride, r.degree_bound, r.heights), (True, 2, 0, {}))
        self.assertEqual(nwalk.differential_equation(PLAIN, stride=2, least_order=True).order, 1)
        self.assertEqual(nwalk.equation(PLAIN, "excursions", stride=2).to_dict()["t_degree"], 1)
        self.assertEqual(nwalk.formula(PLAIN, stride=2).formula, "1/sqrt(1 - 4*t)")

    def test_views(self):
        views = nwalk.views("{-1},{-1,1},{-2,1}")
        first = views.views[views.start[0].view]
        self.assertEqual((len(views), views.verify(), first.kind, first.points, first.cuts[-1]),
                         (12, True, "narrow", [0], []))

    def test_letters(self):
        count = nwalk.term(LETTERS, 2)
        self.assertEqual((count.variables, count.terms[(2, 0)], count(a=1, b=Fraction(1, 2))),
                         (["a", "b"], -1, Fraction(-1, 4)))
        self.assertEqual((nwalk.series(LETTERS, 2)[2], count.format()), (count, "1 - a^2 - b^2"))
        self.assertEqual(nwalk.by_range(LETTERS, 1, "walks")[-1, 1].format("gp"), "1 - a - b")
        f = nwalk.formula(LETTERS, "meanders")
        self.assertEqual((type(f), f.parameters, f.status),
                         (nwalk.ParametricFormula, ["a", "b"], "proved"))
        self.assertIn("x", nwalk.formula("dyck", "walks", by_range=True).formula)
        self.assertEqual(nwalk.equation(LETTERS, "meanders").degree, 2)
        limit = nwalk.asymptotics(LETTERS, "meanders", probability=True)
        self.assertEqual((limit.modulus, limit.regimes[0].positive[0].format()), (1, "1 - 2*a"))
        self.assertEqual(nwalk.tune("{0}:q", 1, n=2, part_limit=5).solutions[0].interval.low, "0")

    def test_constants(self):
        limit = nwalk.asymptotics("motzkin", "excursions", probability=True).classes[0].limit
        self.assertEqual((limit.value, limit.exact, limit * 16, limit < 1),
                         (Fraction(9, 16), "9/16", 9, True))

    def test_semigroups_and_notes(self):
        self.assertEqual((nwalk.apery_of("5 6 8..9", 6), nwalk.pseudo_frobenius([5, 6, 8, 9]),
                          nwalk.gap_sum([3, 5]), nwalk.ways([1, 5, 10, 25], 42)),
                         ([0, 13, 8, 9, 10, 5], [3, 4, 7], 14, 31))
        self.assertWarns(nwalk.InputWarning, nwalk.series, "{-1,1}", 2)

    def test_stored_answers_load_whole(self):
        """Each was stored with its JSON. A later release may add keys."""
        path = Path(__file__).parents[1] / "released/answers_1bc86d1.pickle"
        answers, counts = pickle.loads(path.read_bytes())
        self.assertEqual(len(answers), 20)
        for answer, json in answers:
            self.assertEqual({key: answer.to_dict()[key] for key in json}, json)
        self.assertEqual(counts, nwalk.series(LETTERS, 4))
