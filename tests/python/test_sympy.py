"""Answers as expressions of SymPy."""

import subprocess
import sys
import unittest

import sympy
from sympy.abc import F, a, b, n, t

import nwalk
from answers import LETTERS, all_answers


def polynomial(terms):
    return sum(sympy.sympify(term) * t**k for k, term in enumerate(terms))


class InSympy(unittest.TestCase):
    def test_formulas_expand_to_the_terms(self):
        for steps, kind, stride in [("dyck", "bridges", 1), ("dyck", "excursions", 2),
                                    ("{-1}:1/2 {0,1}", "meanders", 3), (LETTERS, "meanders", 1)]:
            found = sympy.sympify(nwalk.formula(steps, kind, stride=stride))
            terms = polynomial(nwalk.series(steps, 8 * stride, kind, stride=stride))
            point = {t: sympy.Rational(1, 10**4), a: sympy.Rational(1, 3), b: sympy.Rational(1, 5)}
            self.assertLess(abs((found - terms).subs(point).evalf(60)), 1e-24, steps)

    def test_small_roots_are_functions_of_t(self):
        u1, u2 = (sympy.Function(name)(t) for name in ("u1_1", "u1_2"))
        self.assertEqual(sympy.sympify(nwalk.formula("{-2},{3}", "excursions")), -u1 * u2 / t)
        for answer in all_answers():
            if isinstance(answer, (nwalk.Formula, nwalk.ParametricFormula)):
                self.assertEqual({str(x) for x in sympy.sympify(answer).free_symbols},
                                 {"t", *getattr(answer, "parameters", [])})

    def test_relations_are_their_left_sides(self):
        catalan = ("classical(-1,1)", "excursions")
        self.assertEqual(sympy.sympify(nwalk.equation(*catalan, stride=2)), t * F**2 - F + 1)
        left = sympy.sympify(nwalk.recurrence(*catalan, stride=2))
        self.assertEqual(left.replace(sympy.Function("a"), sympy.catalan).subs(n, 9), 0)
        left = sympy.sympify(nwalk.differential_equation("classical(-1,1)"))
        self.assertEqual(
            left.subs(sympy.Function("F")(t), 1 / sympy.sqrt(1 - 4 * t**2)).doit().simplify(), 0)
        left = sympy.sympify(nwalk.equation("{-1}:a {1}:b", "excursions"))
        self.assertEqual(left, a * b * t**2 * F**2 - F + 1)

    def test_constants_are_exact_where_they_are_known(self):
        found = nwalk.asymptotics("classical(-1..1)", "excursions", terms=1)
        self.assertEqual(sympy.sympify(found), sympy.sympify("3*sqrt(3/pi)/2 * 3**n / n**(3/2)"))
        term = nwalk.asymptotics("classical(-1,1,2)", terms=1, digits=4).classes[0].terms[0]
        closer = nwalk.asymptotics("classical(-1,1,2)", terms=1, digits=40).classes[0].terms[0]
        for name in ("constant", "growth"):
            exact = sympy.sympify(getattr(term, name))
            self.assertTrue(exact.has(sympy.CRootOf))
            value = sympy.Float(getattr(closer, name).decimal)
            self.assertLess(abs(exact.evalf(50) - value), 1e-38)

    def test_latex(self):
        self.assertEqual(sympy.latex(nwalk.formula("classical(-1,1)")),
                         r"F(t) = \frac{1}{\sqrt{1 - 4 t^{2}}}")
        guess = nwalk.equation("{-2},{-1,0,2},{1,2}", "excursions", max_degree=9)
        self.assertIn(r"\mbox{Status: guessed", sympy.latex(guess))

    def test_it_is_no_dependency(self):
        script = "import nwalk, sys; nwalk.formula('dyck')._latex_(); print('sympy' in sys.modules)"
        self.assertEqual(subprocess.check_output([sys.executable, "-c", script]), b"False\n")
