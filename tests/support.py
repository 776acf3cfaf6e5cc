"""What the tests of the command line share. CTest sets NWALK to the program."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

NWALK = os.environ["NWALK"]
ROOT = Path(__file__).resolve().parents[1]


def run(*arguments, **options):
    return subprocess.run([NWALK, *map(str, arguments)], capture_output=True, text=True, **options)


def output(*arguments, **options):
    result = run(*arguments, **options)
    assert result.returncode == 0 and result.stderr == "", (arguments, result.stderr)
    return result.stdout


def answer(*arguments):
    return json.loads(output(*arguments, "--format", "json"))


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def refused(self, code, words, *arguments, **options):
        result = run(*arguments, **options)
        self.assertEqual((result.returncode, result.stdout), (code, ""), (arguments, result.stderr))
        self.assertIn(words, result.stderr)
