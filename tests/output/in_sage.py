"""The output for Sage, loaded in Sage. scripts/test-sage runs this."""

import sage.all
from sage.repl.load import load

from support import Case, answer, output

EXCURSIONS = ["{-1}:2/3,{-1,2}", "{-2},{1},{-1,2}", "{-3},{1,3}:1/2",
              "{-2}:2,{-1,0,1}:1/3,{0,2},{2}", "subsets(-2..2)"]


class InSage(Case):
    def loaded(self, *arguments):
        path = self.folder / "answer.sage"
        path.write_text(output(*arguments, "--format", "sage"))
        names = {}
        exec("from sage.all_cmdline import *", names)
        load(str(path), names)
        return names

    def terms(self, *arguments):
        return [sage.all.QQ(term) for term in answer("series", *arguments, "-n", 19)["terms"]]

    def test_formulas_expand_to_the_terms(self):
        for steps in EXCURSIONS:
            series = self.loaded("formula", steps, "--class", "excursions")["F"]
            self.assertEqual(series.padded_list(20), self.terms(steps, "--class", "excursions"))
