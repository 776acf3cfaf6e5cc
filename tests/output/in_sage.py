"""The output for Sage, loaded in Sage. scripts/test-sage runs this."""

import sage.all
from sage.repl.load import load

from formulas import WITH_LETTERS, WITH_OPTIONS
from support import Case, answer, output

FORMULAS = WITH_OPTIONS + [["dyck"], ["{-1,2},{1},{-1}"], ["{1}"], ["subsets(-1..2)"]] + [
    [steps, "--class", kind] for kind in ("excursions", "meanders") for steps in (
        "{-1}:2/3,{-1,2}", "{-2},{1},{-1,2}", "{-2},{3}", "{-3},{1,3}:1/2", "subsets(-2..2)")]


class InSage(Case):
    def loaded(self, *arguments):
        path = self.folder / "answer.sage"
        path.write_text(output(*arguments, "--format", "sage"))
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
