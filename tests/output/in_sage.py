"""The output for Sage, loaded in Sage. scripts/test-sage runs this."""

import sage.all
from sage.repl.load import load

import nwalk
from formulas import COMMANDS, WITH_LETTERS, WITH_OPTIONS, pairs_of_outputs
from support import Case, answer, output

FORMULAS = WITH_OPTIONS + [["dyck"], ["{-1,2},{1},{-1}"], ["{1}"], ["subsets(-1..2)"]] + [
    [steps, "--class", kind] for kind in ("excursions", "meanders") for steps in (
        "{-1}:2/3,{-1,2}", "{-2},{1},{-1,2}", "{-2},{3}", "{-3},{1,3}:1/2", "subsets(-2..2)")]


class InSage(Case):
    def loaded(self, *arguments, names=None):
        path = self.folder / "answer.sage"
        path.write_text(output(*arguments, "--format", "sage"))
        if names is None:
            names = {}
            exec("from sage.all_cmdline import *", names)
        load(str(path), names)
        return names

    def test_formulas_expand_to_the_terms(self):
        for options in FORMULAS:
            terms = list(map(sage.all.QQ, answer("series", *options, "-n", 95)["terms"][:20]))
            series = self.loaded("formula", *options)["F"]
            self.assertEqual((series.padded_list(20), series.prec(), series[0]),
                             (terms, 20, terms[0]), options)

    def test_formulas_with_letters_expand_to_the_terms(self):
        for options in WITH_LETTERS:
            series = self.loaded("formula", *options)["F"]
            terms = self.loaded("series", *options, "-n", 7)["terms"]
            self.assertEqual(series.padded_list(8), list(map(series.base_ring(), terms)), options)

    def test_two_outputs_in_either_order(self):
        """Each is kept as its first terms, or as a function of those that starts with zeros."""
        SR, t = sage.all.SR, sage.all.SR.var("t")
        keep = {"series": lambda n: n["terms"], "formula": lambda n: n["F"].padded_list(8),
                "recurrence": lambda n: n["terms"], "ode": lambda n: n["ode"],
                "equation": lambda n: n["P"]}
        for steps, pair in pairs_of_outputs():
            names, kept = None, {}
            for name in pair:
                names = self.loaded(*COMMANDS[name], steps, "--class", "excursions", names=names)
                kept[name] = keep[name](names)
            terms = answer("series", steps, "--class", "excursions", "-n", 7)["terms"]
            series = sum(SR(term) * t**n for n, term in enumerate(terms))
            for name, value in kept.items():
                if name == "equation":
                    rest = value.subs({SR.var("F"): series})
                elif name == "ode":
                    rest = value.lhs().substitute_function(sage.all.function("F"),
                                                           series.function(t))
                else:
                    value = value(7) if name == "recurrence" else value
                    rest = series - sum(SR(term) * t**n for n, term in enumerate(value))
                self.assertTrue(all(rest.expand().coefficient(t, n).is_zero() for n in range(5)),
                                (steps, pair, name))

    def test_long_terms_and_long_sums(self):
        self.assertEqual(self.loaded("series", "motzkin", "-n", 6000, "--last")["terms"],
                         [nwalk.term("motzkin", 6000)])
        ranges = self.loaded("series", "dyck", "-n", 200, "--by-range")["ranges"]
        self.assertEqual(int(ranges(x=1, y=1)), nwalk.term("dyck", 200))

    def test_the_recurrence_runs_far(self):
        self.assertEqual(self.loaded("recurrence", "dyck")["a"](3000), nwalk.term("dyck", 3000))

    def test_the_python_module(self):
        SR, latex = sage.all.SR, sage.all.latex
        t = SR.var("t")
        self.assertEqual(SR(nwalk.formula("dyck")).taylor(t, 0, 4), 1 + 7 * t**2 + 63 * t**4)
        self.assertEqual(SR(nwalk.equation("classical(-1,1)", "excursions", stride=2)),
                         SR("t*F^2 - F + 1"))
        for ask in (nwalk.recurrence, nwalk.differential_equation, nwalk.formula):
            self.assertEqual(len(SR(ask("{-2},{3}", "excursions")).variables()), 1)
        limit = nwalk.asymptotics("motzkin", "excursions", probability=True).classes[0].limit
        self.assertEqual((SR(limit), latex(limit), limit * sage.all.Integer(16)),
                         (SR(9) / 16, r"\frac{9}{16}", 9))
        self.assertEqual(float(sage.all.QQ("8/3") * limit), 1.5)
        growth = nwalk.asymptotics("classical(-1,1,2)", digits=5).classes[0].terms[0].growth
        self.assertEqual(sage.all.AA(SR(growth)).minpoly().degree(), 3)
        self.assertEqual(latex(nwalk.formula("classical(-1,1)")),
                         r"F(t) = \frac{1}{\sqrt{1 - 4 t^{2}}}")
