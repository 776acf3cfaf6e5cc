"""Lifetimes, statistics, offsets and the floor on the command line."""

import subprocess
import xml.etree.ElementTree as ET

from support import Case, answer, output, run

SPARSE = ("classical(2,-5)", "--class", "excursions", "--end", 3, "--stride", 7)


class Statistics(Case):
    def test_a_lifetime_has_its_keys(self):
        found = answer("lifetime", "dyck", "--start", 1, "--ceiling", 3)
        self.assertEqual([found[key + "_exact"] for key in ("below", "above", "both", "mean")],
                         ["26/47", "21/47", "0", "21"])
        self.assertEqual(answer("lifetime", "{-3,3} {1}", "--ceiling", 4)["both_exact"], "5/14")
        self.assertEqual(answer("lifetime", "classical(-1,1)")["variance"], "infinity")
        self.assertIsNone(answer("lifetime", "dyck", "--floor", "none")["mean"])
        self.assertEqual(answer("lifetime", "{1}:p {-1}:1-p", "--ceiling", 0)["above"], "p")

    def test_the_default_floor_gets_a_note(self):
        asked = ("asymptotics", "{1}:.4 {-1}:.6", "--class", "meanders", "--start", 3, "--ceiling",
                 7, "--probability")
        self.assertIn("--floor none", run(*asked).stderr)
        for word in ("none", "-inf"):
            found = answer(*asked, "--floor", word)
            self.assertEqual((found["classes"][0]["limit_exact"], found["floor"]),
                             ("211/243", "none"))
        self.assertEqual(answer(*asked, "--floor", 0)["classes"][0]["limit"], "0")

    def test_offsets(self):
        for command in ("series", "formula", "equation", "recurrence", "asymptotics"):
            self.assertIn("use --offset 5", run(command, *SPARSE).stderr)
        self.assertEqual(output("series", *SPARSE, "--offset", 5, "--format", "bfile"),
                         "0 2\n1 43\n2 1502\n")
        for asked in (("{-2}:3 {1}:1/2", "--class", "excursions", "--end", 1, "--stride", 3),
                      ("{-1}:2 {0}:2 {1}:4", "--stride", 2), ("dyck", "--class", "meanders")):
            terms = answer("series", *asked, "--offset", 1)["terms"][:5]
            script = output("formula", *asked, "--offset", 1, "--format", "gp")
            printed = subprocess.run(["gp", "-qf"], input=script + "print(Vec(F + O(t^5)))",
                                     capture_output=True, text=True).stdout
            self.assertEqual(printed, f"[{', '.join(terms)}]\n")

    def test_a_distribution_in_each_format(self):
        asked = ("distribution", "dyck", "--of", "max", "-n", 6, "--class", "excursions")
        found = answer(*asked)
        self.assertEqual((found["values"][1], found["mean"]),
                         ({"value": 2, "weight": "92"}, "37/14"))
        self.assertEqual(output(*asked, "--format", "csv").split()[:2], ["value,weight", "0,40"])
        bars = [path for path in ET.fromstring(output(*asked, "--format", "svg"))
                if path.get("fill") == "#1f5fa8"]
        self.assertEqual(len(bars), 4)
        self.assertIsNone(answer("distribution", "dyck", "--of", "area", "-n", 5)["mean"])
        self.assertIn("returns of the excursions of length 10", output("report", "dyck", "-n", 10))

    def test_what_does_not_go_together_is_named(self):
        for words, line in (("not a statistic", "series dyck --total width"),
                            ("--mean needs --total", "asymptotics dyck --mean"),
                            ("--probability needs --at", "formula dyck --probability"),
                            ("--at does not go with --stride", "formula dyck --at 1 --stride 2"),
                            ("no use for --reflect", "series dyck --reflect"),
                            ("no use for --end", "lifetime dyck --end 1"),
                            ("needs a floor", "lifetime dyck --reflect --floor none"),
                            ("walk has no --reflect", "walk {1} --reflect"),
                            ("rational in letters only", "lifetime {-1}:a,{2}:b"),
                            ("between the floor", "series dyck --class excursions --floor 1 "
                             "--total area")):
            self.refused(2, words, *line.split())
