"""Runs every `console` example of the README and docs/. In an output, ... is any text."""

import os
import re
import subprocess
from pathlib import Path

from support import NWALK, ROOT, Case, output

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"))


class Docs(Case):
    def test_examples(self):
        environment = {**os.environ, "PATH": f"{Path(NWALK).parent}:{os.environ['PATH']}"}
        examples = [example for page in PAGES for block in blocks(page, "console")
                    for example in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", block)]
        self.assertGreater(len(examples), 40)
        for command, expected in examples:
            printed = subprocess.run(["bash", "-c", command], cwd=self.folder, env=environment,
                                     stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                     encoding="utf-8").stdout
            pattern = ".*".join(map(re.escape, re.split(r"\.\.\.\n?", expected)))
            with self.subTest(command):
                self.assertTrue(re.fullmatch(pattern, printed, re.S), f"it printed:\n{printed}")

    def test_the_cpp_example_is_the_one_that_is_built(self):
        self.assertEqual(blocks(ROOT / "docs/cpp.md", "cpp")[0],
                         (ROOT / "tests/packages/consumer/bridges.cpp").read_text())

    def test_the_reference_has_every_option(self):
        reference = (ROOT / "docs/cli.md").read_text(encoding="utf-8")
        for command in re.findall(r"(?m)^  ([a-z]+) ", output("--help")):
            for word in [command, *re.findall(r"--[a-z-]+", output(command, "--help"))]:
                self.assertIn(word, reference)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target, part in re.findall(r"\]\(([\w./-]+)#?([\w-]*)\)", page.read_text("utf-8")):
                text = (page.parent / target).read_text("utf-8")
                headings = re.findall(r"(?m)^#+ (.*)", text.lower())
                self.assertIn(part, ["", *(re.sub(r"[^\w -]", "", x).replace(" ", "-")
                                           for x in headings)], (page.name, target))
