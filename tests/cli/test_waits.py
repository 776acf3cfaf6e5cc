"""What a terminal shows while a long job runs."""

import os
import pty
import re
import subprocess

from support import NWALK, Case, output


def shown_until(pattern, *arguments):
    """All that the terminal has got when the pattern first appears, or when the job ends."""
    reader, terminal = pty.openpty()
    job = subprocess.Popen([NWALK, *arguments], stdout=subprocess.DEVNULL, stderr=terminal)
    os.close(terminal)
    shown = ""
    try:
        while not re.search(pattern, shown):
            shown += os.read(reader, 4096).decode()
    except OSError:
        pass
    job.kill()
    job.wait()
    os.close(reader)
    return shown


class Waits(Case):
    def test_a_long_job_gets_an_estimate_and_a_cheaper_question(self):
        shown = shown_until(r"of about \d+ (s|min)", "series", "subsets(-2..2)", "--class",
                            "excursions", "-n", "4000", "--time-limit", "1000000")
        self.assertRegex(shown, r"Cheaper: a smaller -n[\s\S]*of about \d+ (s|min)")

    def test_the_help_groups_the_commands(self):
        self.assertRegex(output("--help"), r"Networks:\n  route .*\n  feasibility .*\n  generate ")
