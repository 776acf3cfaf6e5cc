"""The output for PARI/GP is run, and the LaTeX compiled."""

import random
import re
import subprocess

from formulas import COMMANDS, WITH_LETTERS, WITH_OPTIONS, pairs_of_outputs
from support import Case, answer, output

SETS = [("dyck", "excursions"), ("motzkin", "bridges"), ("{-1}:1/2 {0,1}:3 {-1,1}", "excursions"),
        ("{-1,2},{1}:2/3,{-1}", "bridges"), ("{-2}:2,{3}", "excursions"),
        ("{-3},{-1,2}:1/2", "meanders"), ("{1},{1,2}", "bridges")]

# Square roots, quotients in one root and in several, and linear systems.
GENERAL = [(steps, "excursions") for steps in (
    "{-1},{-1,1},{-2,1}", "{-1}:2/3,{-1,2}", "{-2},{1},{-1,2}", "{-3},{1,3}:1/2",
    "{-2}:2,{-1,0,1}:1/3,{0,2},{2}", "subsets(-2..2)")]


# Each output is kept as a series, or as a function that is 0 at the right series.
KEPT_IN_GP = {
    "series": "series_ = Ser(terms, t);", "formula": "formula_ = F;",
    "equation": "P_ = P; F_ = F; equation_ = (s -> subst(P_, F_, s));",
    "recurrence": "terms_ = terms; recurrence_ = (() -> Ser(terms_(12), t));", "ode": "ode_ = ode;"}


def agreement(*names):
    series = {"series": "series_", "formula": "formula_", "recurrence": "recurrence_()"}
    known = [series[name] for name in names if name in series] or ["Ser([1, 0, 4, 0, 28, 0], t)"]
    zeros = [f"{name}_({known[0]})" for name in names if name not in series]
    return " && ".join(f"{x} == 0" for x in zeros or [" - ".join(known)])


def gp(script):
    result = subprocess.run(["gp", "-q", "-f"], input=script, capture_output=True, text=True)
    assert result.stderr == "", result.stderr
    return result.stdout.strip()


def pasted(command, steps, kind, *more):
    return output(command, steps, "--class", kind, "--format", "gp", *more)


def known(steps, kind):
    return pasted("series", steps, kind, "-n", 60) + "S = Ser(terms, 't); V = terms; kill(terms);\n"


class Systems(Case):
    def test_gp_reproduces_the_terms(self):
        for steps, kind in SETS + GENERAL + [("subsets(-2..2)", "bridges")]:
            script = known(steps, kind) + pasted("formula", steps, kind)
            self.assertEqual(gp(script + "print(valuation(F - S, t) >= 10)"), "1", steps)
        for steps, kind in SETS + [("{-1},{-1,1},{-2,1}", "excursions")]:
            for check in (pasted("equation", steps, kind) + "print(subst(P, F, S) == 0)",
                          pasted("recurrence", steps, kind) + "print(terms(60) == V)",
                          pasted("recurrence", steps, kind, "--ode") + "print(ode(S) == 0)"):
                self.assertEqual(gp(known(steps, kind) + check), "1", (steps, check[-30:]))

    def test_gp_follows_heights_and_strides(self):
        for options in WITH_OPTIONS:
            script = output("series", *options, "-n", 60, "--format", "gp")
            script += output("formula", *options, "--format", "gp")
            self.assertEqual(gp(script + "print(valuation(F - Ser(terms, 't), t) >= 10)"), "1",
                             options)

    def test_gp_follows_letters(self):
        for options in WITH_LETTERS:
            script = "default(seriesprecision, 10);\n" + "".join(
                output(*command, *options, "--format", "gp")
                for command in (["series", "-n", 6], ["formula"]))
            self.assertEqual(gp(script + "print(valuation(F - Ser(terms, t), t) >= 6)"), "1",
                             options)

    def test_gp_takes_two_outputs_in_either_order(self):
        for steps, (first, second) in pairs_of_outputs():
            script = "default(seriesprecision, 8);\n"
            for name in (first, second):
                script += output(*COMMANDS[name], steps, "--class", "excursions", "--format", "gp")
                script += KEPT_IN_GP[name] + "\n"
            with self.subTest(steps=steps, first=first, second=second):
                self.assertEqual(gp(script + f"print({agreement(first, second)})"), "1")

    def test_the_theorems_of_the_paper(self):
        """Each is an identity in the field of the two square roots, r and s."""
        dyck = "{-1}:a {1}:b {-1,1}:c"

        def ours(*options):
            text = answer("formula", dyck, *options)["formula"]
            for radicand, root in (("1 - 4*a*(b + c)*t^2", "r"), ("1 - 4*b*(a + c)*t^2", "s"),
                                   ("1 - 4*b*(a + c*y^2)*t^2", "s")):
                text = text.replace(f"sqrt({radicand})", root)
            return text

        def agree(one, other, y="y"):
            return gp(f"""r = varhigher("r"); s = varhigher("s"); y = {y};
                Y = (1 - r) / (2*(b + c)*t); X = (1 - s) / (2*b*y*t);
                S = a/(x*y) + b*x*y + c*y/x; top = numerator(({one}) - ({other}));
                top = top % (s^2 - 1 + 4*b*(a + c*y^2)*t^2);
                print(subst(top, r, Mod(r, r^2 - 1 + 4*a*(b + c)*t^2)) == 0)""") == "1"

        meanders = "(x - X)/(1 - X^2) * (y - x*Y - X*Y + x*y*X)/(x*y*(1 - t*S))"
        self.assertTrue(agree(ours("--class", "meanders", "--by-range"), meanders))
        excursions = ours("--class", "excursions")
        self.assertTrue(agree(excursions, "X/(1 - X^2) * (1 - X*Y)/((a + c)*t)", 1))
        self.assertFalse(agree(excursions, "X/(1 - X^2)", 1))
        self.assertTrue(agree(excursions, excursions.translate(str.maketrans("abrs", "basr")), 1))
        limit = answer("asymptotics", "{-1}:a {1}:b {-1,1}:1-a-b", "--class", "excursions",
                       "--probability")["regimes"][0]["limit"]
        self.assertTrue(agree(limit, "(1 - 2*b)*(1 - 2*a)/((1 - b)*(1 - a))"))
        # [t^n] B(x, y, t) is the part of [t^n] D(x, y; t) with min <= 0 <= max, for even n.
        script = output("formula", dyck, "--by-range", "--format", "gp") + """
            part(n) = my(p = (a + b*x^2*y^2 + c*y^2)^n); sum(i = 0, n, sum(j = n, 2*n, \\
                polcoef(polcoef(p, i, x), j, y) * x^(i - n) * y^(j - n)));
            print(vector(8, n, polcoef(F, n, t)) == vector(8, n, if (n % 2, 0, part(n))))"""
        self.assertEqual(gp("default(seriesprecision, 10);\n" + script), "1")

    def test_gp_takes_a_recurrence_of_megabytes(self):
        script = pasted("recurrence", "subsets(-1..2)", "bridges") + "print(a(700))"
        expected = output("series", "subsets(-1..2)", "-n", 700, "--last")
        self.assertEqual(gp(script), expected.strip())

    def test_gp_evaluates_the_expansions(self):
        for steps, kind in SETS[:2] + SETS[4:5]:
            script = known(steps, kind) + pasted("asymptotics", steps, kind, "--terms", 4)
            self.assertEqual(gp(script + "print(abs(expansions(60)[1] / V[61] - 1) < 1e-4)"), "1")

    def test_the_types_add_up(self):
        steps = "{-1,2}:2,{0,1},{-2,-1,1},{-1}"
        script = pasted("formula", steps, "walks")
        self.assertEqual(gp(script + "print(W1 + W2 + W3 + W4 + W5 == 1 / (1 - t * "
                                     "(2*y^2/x + y + y/x^2 + 1/(x*y))))"), "1")
        script = known(steps, "bridges") + pasted("formula", steps, "bridges", "--by-type")
        self.assertEqual(gp(script + "print(valuation(F1 + F2 + F3 + F4 + F5 - S, t) >= 10)"), "1")
        script = pasted("series", "dyck", "walks", "-n", 5, "--by-range")
        self.assertEqual(gp(script + "print(ranges == (1/(x*y) + x*y + y/x)^5)"), "1")

    def test_the_other_systems_get_their_own_syntax(self):
        value = "(1 - 6*t^2)/((1 - 9*t^2)*{})"
        self.assertIn(f"closed_form = SR({value.format('sqrt(1 - 8*t^2)')})\n",
                      output("formula", "dyck", "--format", "sage"))
        self.assertEqual(output("formula", "dyck", "--format", "maple"),
                         f"t := 't':\nF := {value.format('sqrt(1 - 8*t^2)')};\n# status: proved\n")
        self.assertEqual(output("formula", "dyck", "--format", "mathematica"),
                         f"Clear[t];\nF = {value.format('Sqrt[1 - 8*t^2]')};\n"
                         "(* status: proved *)\n")
        for command in (["formula"], ["equation"], ["recurrence"], ["recurrence", "--ode"],
                        ["asymptotics"], ["series"]):
            compile(output(*command, "{-2},{-1,2}", "--format", "sage"), "sage", "exec")

    def test_maple_and_mathematica_say_where_letters_need_values(self):
        for system in ("maple", "mathematica"):
            self.assertIn("values", output("formula", "{-2}:a {1}:b", "--class", "excursions",
                                           "--format", system))

    def test_maple_and_mathematica_start_afresh_and_get_a_solver_input(self):
        catalan = ("classical(-1,1)", "--class", "excursions", "--stride", 2, "--format")
        self.assertIn("F := 'F': t := 't':\nP := ", output("equation", *catalan, "maple"))
        self.assertIn("Clear[F, t];\nP = ", output("equation", *catalan, "mathematica"))
        self.assertIn("rec := {(n + 2)*s(n + 1) + (-4*n - 2)*s(n) = 0, s(0) = 1};",
                      output("recurrence", *catalan, "maple"))
        self.assertIn("*s[n] == 0, s[0] == 1};", output("recurrence", *catalan, "mathematica"))

    def test_long_numbers_and_sums_are_within_the_limits_of_python(self):
        for options in (["motzkin", "-n", 6000, "--last"], ["dyck", "-n", 200, "--by-range"]):
            compile(output("series", *options, "--format", "sage"), "sage", "exec")

    def test_latex_compiles_without_packages_and_keeps_to_the_margins(self):
        parts = [output("automaton", steps, "--format", "latex")
                 for steps in ("motzkin", "subsets(-2..2)", "{-7,-1,2,13},{1}")]
        for steps, kind in SETS + [("subsets(-1..2)", "meanders")]:
            for command in (["formula"], ["equation"], ["recurrence"], ["recurrence", "--ode"],
                            ["asymptotics", "--probability"], ["series"],
                            ["series", "--by-range"]):
                parts.append(output(*command, steps, "--class", kind, "--format", "latex"))
        for steps, kind in GENERAL[:5]:
            parts += [output(command, steps, "--class", kind, "--format", "latex")
                      for command in ("formula", "automaton")]
        for options in WITH_LETTERS:
            parts += [output(*command, *options, "--format", "latex")
                      for command in (["formula"], ["series", "-n", 4])]
        for command in (["equation"], ["asymptotics", "--probability"]):
            parts.append(output(*command, "{-1}:p1 {1}:b {-1,1}", "--format", "latex"))
        parts.append(output("formula", "subsets(-2..2)", "--format", "latex"))
        parts.append(output("formula", "motzkin", "--class", "walks", "--format", "latex"))
        draw = random.Random(5)
        seeded = [" ".join(f"{{{x},{x + draw.randint(0, 2)}}}:{draw.randint(1, 99)}/7"
                           for x in (-2, draw.randint(-1, 0), 1)) for _ in range(6)]
        for steps in seeded:
            parts += [output(command, steps, "--class", "meanders", "--format", "latex")
                      for command in ("formula", "equation", "recurrence", "asymptotics", "series")]
        parts.append(output("formula", "{-2}:1/3 {0,3,5}:0.25 {-3,1}:2", "--class", "excursions",
                            "--format", "latex"))
        for more in ([], ["--probability"]):
            parts.append(output("series", "motzkin", "-n", 200, "--last", *more,
                                "--format", "latex"))
        (self.folder / "all.tex").write_text(
            "\\documentclass{article}\\begin{document}\n" + "\n".join(parts) + "\\end{document}\n")
        result = subprocess.run(["pdflatex", "-interaction=nonstopmode", "all.tex"],
                                cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(result.returncode, 0, result.stdout[-2000:])
        self.assertEqual(re.findall(r"Overfull \\hbox.*", result.stdout), [])
