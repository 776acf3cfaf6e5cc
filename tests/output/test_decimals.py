"""Terms as decimals."""

import csv
import io
from decimal import Context
from fractions import Fraction

from support import Case, answer, output

STEPS = "{-2}:1/3 {0,3,5}:0.25 {-3,1}:2"


def rounded(text, digits):
    value = Fraction(text)
    return Fraction(Context(digits).divide(value.numerator, value.denominator))


class Decimals(Case):
    def test_digits_round_the_exact_terms(self):
        for options in (["--probability"], ["--class", "meanders"], ["--last", "--probability"]):
            exact = answer("series", STEPS, "-n", 30, *options)["terms"]
            found = answer("series", STEPS, "-n", 30, *options, "--digits", 7)
            self.assertEqual(list(map(Fraction, found["terms"])), [rounded(x, 7) for x in exact])
            self.assertEqual(found["digits"], 7)
        self.assertEqual(output("series", "dyck", "-n", 2, "--last", "--probability",
                                "--digits", 3), "0.778\n")

    def test_digits_are_refused_where_they_mean_nothing(self):
        self.refused(2, "--digits", "series", "dyck", "--digits", 3, "--mod", 7)
        self.refused(2, "--digits", "series", "{-1}:a {1}", "--digits", 3)
        self.refused(2, "--digits", "series", "dyck", "--digits", 3, "--format", "bfile")

    def test_probabilities_by_range_have_decimals_in_csv(self):
        rows = list(csv.DictReader(io.StringIO(output(
            "series", STEPS, "-n", 4, "--by-range", "--probability", "--format", "csv"))))
        self.assertGreater(len(rows), 5)
        for row in rows:
            self.assertAlmostEqual(float(row["decimal"]), float(Fraction(row["weight"])), 9)
