"""Input, JSON keys, formats and exit codes."""

import xml.etree.ElementTree as xml

from support import Case, answer, output


class Interface(Case):
    def test_input_comes_from_words_a_file_or_stdin(self):
        expected = "1, 0, 7, 0, 63\n"
        self.assertEqual(output("series", "[[-1],[1],[-1,1]]", "-n", 4), expected)
        self.assertEqual(output("series", "-n", 4, "{-1}", "{1}", "{-1,1}"), expected)
        self.assertEqual(output("series", "-", "-n", 4, input="dyck"), expected)
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"):
            path = self.folder / "steps.txt"
            path.write_bytes("# é\r\n{\u20131}\r\n\r\n{1},\u00a0{-1,1}\r\n".encode(encoding))
            self.assertEqual(output("series", "--file", path, "-n", 4), expected, encoding)

    def test_series_formats(self):
        self.assertEqual(output("series", "dyck", "-n", 5, "--stride", 2, "--format", "bfile"),
                         "0 1\n1 7\n2 63\n")
        self.assertEqual(output("series", "dyck", "-n", 2, "--probability", "--format", "csv"),
                         "n,a(n),decimal\n0,1,1.00000000000000\n1,0,0\n2,7/9,0.777777777777778\n")
        self.assertEqual(answer("series", "dyck", "-n", 6, "--last")["terms"], ["583"])
        self.assertEqual(output("series", "dyck", "-n", 6, "--last", "--mod", "10^2+1"), "78\n")
        self.assertEqual(answer("series", "{-1,1}:1/2", "-n", 2, "--by-range")["ranges"],
                         [{"min": -2, "max": 2, "weight": "1/4"}])

    def test_heights_are_repeated_in_json(self):
        heights = ("--class", "excursions", "--start", -1, "--floor", -2, "--ceiling", 3)
        for command in ("series", "formula", "equation", "recurrence", "asymptotics", "analyze"):
            found = answer(command, "motzkin", *heights)
            self.assertEqual((found["start"], found["floor"], found["ceiling"]), (-1, -2, 3))
            self.assertNotIn("end", found)

    def test_walk_accepts_each_sample(self):
        heights = ("--start", 2, "--end", 1, "--floor", 1, "--ceiling", 6)
        options = ("{-2,1}:3 {1} {-1,2}", "--class", "excursions", "-n", 31, "--count", 5, *heights)
        lines = output("sample", *options).splitlines()
        self.assertEqual(len(set(lines)), 5)
        for line, listed in zip(lines, answer("sample", *options)["walks"]):
            self.assertTrue(answer("walk", line, *heights)["excursion"])
            self.assertEqual(line.replace("{", "[").replace("}", "]"),
                             str(listed)[1:-1].replace(" ", ""))

    def test_json_keys(self):
        automaton = answer("automaton", "{-1,1}:1/2 {0,1}", "--verify")
        self.assertEqual(automaton["steps"][0], {"jumps": [-1, 1], "weight": "1/2"})
        self.assertEqual(automaton["states"][0],
                         {"id": 1, "A": [0], "B": [1], "C": [0], "next": [1, 2]})
        self.assertEqual(answer("equation", "dyck", "--class", "meanders"),
                         {"polynomial": "(2*t - 6*t^2)*F^2 + (1 - 4*t)*F - 1", "degree": 2,
                          "t_degree": 2, "initial": ["1"], "status": "proved"})
        self.assertEqual(answer("recurrence", "{-1},{1}"),
                         {"coefficients": ["n", "0", "-4*n + 4"], "from": 2,
                          "initial": ["1", "0"], "status": "proved"})
        expansion = answer("asymptotics", "dyck", "--digits", 5, "--probability")
        self.assertEqual((expansion["modulus"], expansion["classes"][0]["limit"]), (2, "1"))
        term = expansion["classes"][0]["terms"][1]
        self.assertEqual((term["constant"], term["growth"], term["power"], term["growth_exact"]),
                         ("-1.5958", "0.94281", "-1/2", "2*sqrt(2)/3"))
        walk = answer("walk", "{-1,1},{-1},{0,2}")
        self.assertEqual(walk["reachable"], [[0], [-1, 1], [-2, 0], [-2, 0, 2]])
        self.assertEqual(walk["witness"],
                         {"bridge": [-1, -1, 2], "meander": [1, -1, 2], "excursion": [1, -1, 0]})
        estimate = answer("simulate", "dyck", "-n", 2, "--runs", 1000)["bridges"]
        self.assertTrue(estimate["low"] < 7 / 9 < estimate["high"])
        self.assertEqual(answer("frobenius", 3, 5, "--gaps", "--genus", "--represent", 8),
                         {"generators": ["3", "5"], "gcd": "1", "genus": "4",
                          "gaps": ["1", "2", "4", "7"],
                          "represent": {"target": "8", "member": True, "witness": ["1", "1"]}})
        self.assertEqual(answer("frobenius", 5, 6, 8, 9, "--pseudo", "--gap-sum", "--ways", 18,
                                "--apery-of", 6),
                         {"generators": ["5", "6", "8", "9"], "gcd": "1", "gap_sum": "17",
                          "pseudo_frobenius": ["3", "4", "7"], "ways": "3",
                          "apery": ["0", "13", "8", "9", "10", "5"]})
        self.assertEqual(answer("frobenius", 1, "--gaps")["gaps"], [])
        self.assertEqual(answer("analyze", "{{-3,3,6,17}}")["left"]["frobenius"], "43")
        search = answer("equation", "subsets(-1..2)", "--class", "excursions", "--guess-terms", 70)
        self.assertEqual((search["status"], search["polynomial"], search["ruled_out"][0]),
                         ("unknown", None, {"degree": 1, "t_degree": 9}))

    def test_pictures_are_well_formed(self):
        def texts(*arguments):
            return " ".join(xml.fromstring(output(*arguments, "--format", "svg")).itertext())

        self.assertIn("B = {1}", texts("automaton", "motzkin", "--verify"))
        self.assertIn("Summary of 56 states", texts("automaton", "subsets(-2..2)"))
        self.assertIn("an excursion", texts("walk", "{1},{-1,1},{-1,1},{-1}"))
        self.refused(1, "install graphviz", "automaton", "dyck", "--format", "svg",
                     env={"PATH": str(self.folder), "ASAN_OPTIONS": "detect_leaks=0"})

    def test_bad_input_exits_with_2(self):
        for words, arguments in [
            ("'{-1},{1},{-1,1}'", ["series", "{-1},{1},-1", "{-1},{1},1"]),
            ("quotes", ["series", "-1", "1"]),
            ("is not a command", ["serie", "dyck"]),
            ("no option '--term'", ["series", "dyck", "--term", "3"]),
            ("-n must be at least 0", ["series", "dyck", "-n", "-1"]),
            ("takes an integer", ["series", "dyck", "-n", "ten"]),
            ("has no format 'svg'", ["equation", "dyck", "--format", "svg"]),
            ("b-file holds integers", ["series", "{0}:1/2", "--format", "bfile"]),
            ("is not a class", ["series", "dyck", "--class", "ridges"]),
            ("needs its input", ["series"]),
            ("from 160 on", ["frobenius", "20", "44"]),
            ("negative", ["frobenius", "3", "-5"]),
        ]:
            self.refused(2, words, *arguments)
        self.refused(1, "No such file", "series", "--file", self.folder / "absent")

    def test_results_do_not_depend_on_the_threads(self):
        for arguments in (["series", "subsets(-2..2)", "-n", 600],
                          ["series", "subsets(-1..2)", "-n", 60, "--class", "excursions"],
                          ["automaton", "subsets(-2..2)"], ["formula", "subsets(-1..2)"],
                          ["recurrence", "motzkin"], ["asymptotics", "subsets(-1..2)"],
                          ["simulate", "motzkin"], ["frobenius", *range(100003, 400000, 9973)]):
            self.assertEqual(output(*arguments, "--threads", 1), output(*arguments), arguments)
