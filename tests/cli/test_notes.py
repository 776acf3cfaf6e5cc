"""Input in users' own notation: what is accepted, and what gets a note."""

import json

from support import Case, answer, output, run


class Notes(Case):
    def noted(self, words, *arguments):
        result = run(*arguments)
        self.assertEqual(result.returncode, 0, arguments)
        self.assertRegex(result.stderr, r"\Anwalk: note: .*\n\Z")
        self.assertIn(words, result.stderr)
        return result.stdout

    def test_a_second_reading_gets_a_note_and_keeps_its_answer(self):
        as_sets = output("series", "{1},{0,1},{-1,1}")
        for steps in ("(1,1),(1,0),(1,-1)", "[[1,1],[1,0],[1,-1]]", "{(1,1),(1,0),(1,-1)}"):
            self.assertEqual(self.noted("{1},{0},{-1}", "series", steps), as_sets)
        self.noted("in the plane", "walk", "(1,1),(1,-1),(2,0)")
        self.assertEqual(self.noted("classical(-2,-1,1,2)", "series", "{-2,-1,1,2}", "-n", 3),
                         "1, 0, 1, 1\n")
        self.assertEqual(self.noted("'1500'", "frobenius", "1,500", "2,753"), "-1\n")
        self.assertEqual(self.noted("--apery-of 20", "frobenius", 3, 11, "--apery", 20),
                         "0 22 11\n")
        self.noted("several times", "walk", "{0,3,5}:4")
        self.assertEqual(self.noted("--repeats", "frobenius", 2, 2, 5, 5, 7, "--ways", 9), "2\n")
        self.noted("spreadsheet rounds", "frobenius", "1.23457E+11", 7)
        self.noted("1000 digits", "series", "motzkin", "-n", 1200, "--format", "bfile")

    def test_ordinary_input_gets_no_note(self):
        for arguments in (
            ["series", "motzkin", "-n", 1100, "--format", "bfile"], ["series", "{-1},{1},{-1,1}"],
            ["series", "[[-1],[1],[-1,1]]"], ["series", "{1,2},{1,3},{-1}"], ["series", "{0}"],
            ["series", "{1,2},{1,3}"], ["series", "{{-1,1}}"], ["series", "(-1,0),(0,1)"],
            ["series", "classical(-2,-1,1,2)"], ["walk", "{1},{-1,1},{-1}"], ["walk", "{-1,1}"],
            ["frobenius", "6,9,20"], ["frobenius", "101,203,307"], ["frobenius", "101, 203"],
            ["frobenius", 3, 11, "--apery"], ["frobenius", "--apery", 3, 11],
            ["automaton", "{0,2,3}"], ["frobenius", "1.006E+03", 7],
            ["frobenius", 2, 2, 5, "--ways", 9, "--repeats"],
        ):
            self.assertEqual(run(*arguments).stderr, "", arguments)

    def test_batch_has_the_notes_in_its_records(self):
        records = output("batch", "-", input="series {-1,1} -n 2\nseries dyck -n 2\n").splitlines()
        first, second = map(json.loads, records)
        self.assertIn("classical(-1,1)", first["notes"][0])
        self.assertNotIn("notes", second)

    def test_other_spellings(self):
        expected = output("series", "{-1,1}:0.33 {1}:1/4", "--class", "excursions")
        for steps, kind in (("S = {{±1}:33%, {1}:(1/2)**2}", "Excursion"),
                            ("{-1,+1}:33% {1}:25%", "N-excursions")):
            self.assertEqual(output("series", steps, "--class", kind), expected)
        self.assertEqual(answer("series", "{-1}:p**2 {1}", "-n", 2)["terms"][2], "2*p^2")

    def test_letters_as_pasted_from_latex(self):
        self.assertEqual(output("series", "{-1}:p^{2} q {1}:p_1 {0}:p_{12}", "-n", 3),
                         output("series", "{-1}:p^2*q {1}:p1 {0}:p12", "-n", 3))

    def test_a_stray_word_gets_its_option(self):
        self.refused(2, "write -n 10", "series", "dyck", 10)
        self.refused(2, "write --class excursions", "series", "dyck", "excursions")
        self.refused(2, "write --class meanders -n 10", "series", "{-1},{1}", 10, "meanders")
        self.refused(2, "write --format json", "formula", "dyck", "json")
        self.refused(2, "formula has no option -n", "formula", "dyck", 10)
        self.refused(2, "shell removes braces", "series", -1, 1)

    def test_advice_for_letters_with_a_stride_can_be_followed(self):
        for command in (["formula"], ["equation"], ["asymptotics", "--probability"]):
            question = [*command, "{-1}:a {1}:b {0}", "--class", "meanders"]
            result = run(*question, "--stride", 2)
            self.assertRegex(result.stderr, "leave (that )?out")
            output(*question)

    def test_help_is_a_command(self):
        self.assertEqual(output("help"), output("--help"))
        self.assertEqual(output("help", "series"), output("series", "--help"))

    def test_the_help_warns_of_the_names(self):
        for arguments in ([], ["series"]):
            self.assertIn("not the classical walks", output(*arguments, "--help"))
