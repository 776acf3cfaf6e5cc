"""Batch records of the release 82c3bd1: they resume, and their options and keys stay."""

import json

from support import ROOT, Case, output

JOBS = ROOT / "tests/released/jobs_82c3bd1.txt"
RECORDS = (ROOT / "tests/released/records_82c3bd1.jsonl").read_bytes()


class Records(Case):
    def assert_holds(self, new, old):
        """A later release may add keys, and reword a message."""
        if isinstance(old, dict):
            for key, value in old.items():
                self.assert_holds(new[key], new[key] if key == "error" else value)
        elif isinstance(old, list):
            self.assertEqual(len(new), len(old))
            for pair in zip(new, old):
                self.assert_holds(*pair)
        else:
            self.assertEqual(new, old)

    def test_a_torn_file_is_resumed(self):
        path = self.folder / "answers.jsonl"
        path.write_bytes(RECORDS[:-20])
        output("batch", JOBS, "-o", path, "--resume")
        self.assertEqual(path.read_bytes(), RECORDS)

    def test_the_answers_keep_their_keys(self):
        self.assert_holds([json.loads(line) for line in output("batch", JOBS).splitlines()],
                          [json.loads(line) for line in RECORDS.splitlines()])
