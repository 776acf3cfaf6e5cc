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
        self.noted("1000 digits", "series", "motzkin", "-n", 1200, "--format", "bfile")

    def test_ordinary_input_gets_no_note(self):
        for arguments in (
            ["series", "motzkin", "-n", 1100, "--format", "bfile"], ["series", "{-1},{1},{-1,1}"],
            ["series", "[[-1],[1],[-1,1]]"], ["series", "{1,2},{1,3},{-1}"], ["series", "{0}"],
            ["series", "{1,2},{1,3}"], ["series", "{{-1,1}}"], ["series", "(-1,0),(0,1)"],
            ["series", "classical(-2,-1,1,2)"], ["walk", "{1},{-1,1},{-1}"], ["walk", "{-1,1}"],
            ["frobenius", "6,9,20"], ["frobenius", "101,203,307"], ["frobenius", "101, 203"],
            ["frobenius", 3, 11, "--apery"], ["frobenius", "--apery", 3, 11],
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

    def test_the_help_warns_of_the_names(self):
        for arguments in ([], ["series"]):
            self.assertIn("not the classical walks", output(*arguments, "--help"))
