"""Answers act as numbers, and arguments are read as on the command line."""

import typing
import unittest
import warnings
from decimal import Decimal
from fractions import Fraction

import nwalk

LETTERS = "{-1}:a {1}:b"


class Numbers(unittest.TestCase):
    def test_a_constant_is_false_if_it_is_0_and_has_an_int(self):
        zero, one = (nwalk.asymptotics(steps, probability=True).classes[0].limit
                     for steps in ("{-1}:2 {0,1}", "motzkin"))
        self.assertEqual((bool(zero), bool(one), int(zero), int(one), [5, 6][one]),
                         (False, True, 0, 1, 6))
        self.assertEqual(int(nwalk.asymptotics("{-1}:2 {0,1}").classes[0].terms[0].growth), 2)

    def test_a_count_in_letters_is_a_number(self):
        one, zero, count = nwalk.series(LETTERS, 2)
        self.assertTrue(one == 1 and zero == 0 and count != 2 and count and not zero)
        self.assertEqual((hash(one), int(one), sum([one, zero, count]) - 1), (hash(1), 1, count))
        self.assertEqual((count**2 / 4 + 1)(a=2, b=3), 37)
        self.assertRaises(TypeError, int, count)

    def test_values_are_read_as_weights_are(self):
        count = nwalk.term(LETTERS, 2)
        for half in (0.5, "1/2", "50%", Fraction(1, 2), Decimal("0.5")):
            self.assertEqual(count(a=half, b=3), 3)
        self.assertRaisesRegex(nwalk.InputError, "a takes a number", count, a="half", b=1)

    def test_options_are_read_as_on_the_command_line(self):
        exact = nwalk.term("motzkin", 40)
        for modulus in (1e9 + 7, "10^9+7", 10**9 + 7):
            self.assertEqual(nwalk.term("motzkin", "40", mod=modulus), exact % (10**9 + 7))
        self.assertEqual(nwalk.term("motzkin", 40.0, mod=None), exact)
        for words, options in (("mod takes an integer", {"mod": 2.5}), ("not exact", {"mod": 1e18}),
                               ("start takes", {"start": "high"}), ("kind takes", {"kind": 3}),
                               ("time_limit takes", {"time_limit": "soon"})):
            self.assertRaisesRegex(nwalk.InputError, words, nwalk.term, "dyck", 4, **options)

    def test_digits_give_decimals(self):
        self.assertEqual(nwalk.term("dyck", 2, probability=True, digits=3), Decimal("0.778"))

    def test_the_notes_of_the_command_line_are_warnings(self):
        with self.assertWarnsRegex(nwalk.InputWarning, "repeats"):
            self.assertEqual(nwalk.ways([2, 2, 5, 5, 7], 9), 2)
        with self.assertWarnsRegex(nwalk.InputWarning, "MB"):
            nwalk.term("dyck", 2, memory_limit="5000000000")
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            self.assertEqual(nwalk.ways([2, 2, 5, 5, 7], 9, repeats=True), 8)

    def test_answers_have_their_types(self):
        for ask, kind in ((nwalk.formula, nwalk.Formula), (nwalk.equation, nwalk.Equation),
                          (nwalk.asymptotics, nwalk.Asymptotics)):
            self.assertIn(kind, typing.get_args(typing.get_type_hints(ask)["return"]))
