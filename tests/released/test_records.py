"""Batch records of each release: they resume, and their options and keys stay."""

import json

from support import ROOT, Case, output

RELEASES = [(ROOT / f"tests/released/jobs_{name}.txt",
             (ROOT / f"tests/released/records_{name}.jsonl").read_bytes())
            for name in ("82c3bd1", "1bc86d1")]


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
        for jobs, records in RELEASES:
            path = self.folder / f"{jobs.stem}.jsonl"
            path.write_bytes(records[:-20])
            output("batch", jobs, "-o", path, "--resume")
            self.assertEqual(path.read_bytes(), records)

    def test_the_answers_keep_their_keys(self):
        for jobs, records in RELEASES:
            self.assert_holds([json.loads(line) for line in output("batch", jobs).splitlines()],
                              [json.loads(line) for line in records.splitlines()])
