"""Answers are plain values, and the module speaks Python."""

import copy
import multiprocessing
import pickle
import re
import unittest
import warnings
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import nwalk
from answers import LETTERS, all_answers

ANSWERS = all_answers()


def parts(value):
    """The value and all in it that is of one of the module's classes."""
    if isinstance(value, (list, dict)):
        for item in value.values() if isinstance(value, dict) else value:
            yield from parts(item)
    elif hasattr(value, "_state"):
        yield value
        for name, member in vars(type(value)).items():
            if isinstance(member, property):
                yield from parts(getattr(value, name))


class Values(unittest.TestCase):
    def test_every_class_copies_pickles_compares_and_prints(self):
        values = [*parts(ANSWERS), *parts(nwalk.tune("{0}:p", 1, n=2))]
        self.assertEqual({type(value) for value in values},
                         {kind for kind in vars(nwalk._core).values() if hasattr(kind, "_state")})
        for value in values:
            self.assertGreater(len(value.__doc__), 20)
            self.assertNotIn("object at", repr(value))
            for twin in (copy.copy(value), copy.deepcopy(value),
                         pickle.loads(pickle.dumps(value, 0)), pickle.loads(pickle.dumps(value))):
                self.assertEqual((twin, hash(twin), repr(twin)), (value, hash(value), repr(value)))
        self.assertEqual(all_answers(), ANSWERS)
        self.assertEqual(len(set(ANSWERS)), len(ANSWERS))
        self.assertNotEqual(*nwalk.automaton("motzkin").types)

    def test_a_stored_pickle_loads(self):
        stored = pickle.loads((Path(__file__).parents[1] / "released/answers.pickle").read_bytes())
        self.assertEqual(len(stored), 20)
        for answer, keys in stored:
            self.assertLessEqual(keys, set(answer.to_dict()))
        self.assertEqual(stored[10][0].coefficients, [[0, 1], [2, -4]])
        fewer_fields = nwalk.Recurrence._from_state(stored[10][0]._state()[:9])
        self.assertEqual((fewer_fields.stride, fewer_fields.least), (2, False))

    def test_other_processes(self):
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            self.assertEqual(pool.map(nwalk.equation, ["dyck"]), [nwalk.equation("dyck")])
            self.assertRaises(nwalk.InputError, pool.map, nwalk.equation, ["{}"])

    def test_an_answer_has_all_that_its_json_has(self):
        renamed = {"class": "kind", "from": "start", **dict.fromkeys(
            ("end", "floor", "ceiling", "start", "reflect"), "heights")}
        for answer in ANSWERS:
            is_wrapped = isinstance(answer, (nwalk.Network, nwalk._core.RouteByIds))
            for key in () if is_wrapped else answer.to_dict():
                key = re.sub("_(exact|polynomial)$", "", key)  # These belong to a Constant.
                self.assertTrue(hasattr(answer, key) or hasattr(answer, renamed[key]), key)
        self.assertEqual((ANSWERS[0].heights, ANSWERS[0].terms["bridges"][:2], ANSWERS[8].degree),
                         ({"start": 1}, [0, 2], 2))

    def test_constants_are_numbers(self):
        expansion = nwalk.asymptotics("motzkin", "excursions", probability=True).classes[0]
        limit, c = expansion.limit, expansion.terms[1].constant
        self.assertEqual((limit * 16, 1 - limit, limit**2, limit + limit, limit.exact),
                         (9, Fraction(7, 16), Fraction(81, 256), Fraction(9, 8), "9/16"))
        self.assertTrue(limit == 0.5625 and 0.5 < limit < 1 and f"{limit:.1f}" == "0.6")
        self.assertEqual((2 * c, c * Decimal(1)), (2 * float(c.decimal), Decimal(c.decimal)))

    def test_what_it_returns_it_accepts(self):
        automaton = nwalk.automaton({(-1,): Fraction(1, 3), (-1, 2): 10**5000})
        for steps in (automaton.steps, automaton.to_dict()["steps"]):
            self.assertEqual(nwalk.automaton(steps), automaton)
        limit = nwalk.asymptotics("{-1} {1}:3", "meanders", probability=True).classes[0].limit
        self.assertEqual(nwalk.term({(0,): limit}, 1), Fraction(2, 3))
        self.assertEqual(nwalk.tune("{-1}:p {1}:1-p", limit, "meanders").solutions[0].exact_p,
                         Fraction(1, 4))
        count = nwalk.term(LETTERS, 2)
        self.assertEqual(nwalk.term({(0,): count}, 1)(a=2, b=5), count(a=2, b=5))

    def test_notes_are_warnings(self):
        for steps in ([(1, 1), (1, 0), (1, -1)], "{-2,-1,1,2}", [{-2, -1, 1, 2}]):
            with self.assertWarns(nwalk.InputWarning) as caught:
                nwalk.series(steps, 3)
            self.assertEqual(caught.filename, __file__)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            for steps in ("dyck", [{1, -1}, {1, 0}], [[1, 2], [1, 3]], {(-1, 1): 2}):
                nwalk.series(steps, 3)

    def test_errors_use_the_names_of_python(self):
        for words, call in [
            ("max_states", lambda: nwalk.automaton("subsets(-3..3)", max_states=9)),
            ("formula()", lambda: nwalk.equation("motzkin", max_degree=3)),
            ("1 MB; raise it with memory_limit",
             lambda: nwalk.term("dyck", 10**8, memory_limit="1M")),
            ("such as \"2G\"", lambda: nwalk.term("dyck", 1, memory_limit="much")),
            ("twice", lambda: nwalk.series([{1}, {1}], 3)),
            ("negative", lambda: nwalk.series({(1,): -1}, 3)),
            ("floor", lambda: nwalk.series("dyck", 3, floor=1)),
        ]:
            with self.assertRaises((nwalk.InputError, nwalk.LimitError)) as caught:
                call()
            self.assertIn(words, str(caught.exception))
            self.assertNotRegex(str(caught.exception), "--|column|`")
        self.assertRaisesRegex(nwalk.InputError, "column 5", nwalk.series, "{1} {1}", 3)
