"""Limits, signals, and output that cannot be written."""

import os
import resource
import signal
import subprocess
import time
import unittest

from support import NWALK, Case, output, run

SLOW = ["series", "subsets(-2..2)", "--class", "excursions", "-n", "600"]


def cap(kind, size):
    return lambda: resource.setrlimit(kind, (size, size))


class Limits(Case):
    def test_each_limit_names_its_option(self):
        self.refused(3, "--max-states", "automaton", "subsets(-3..3)", "--max-states", 50)
        self.refused(3, "--time-limit", "automaton", "subsets(-5..5)", "--time-limit", 0.2)
        self.refused(3, "--memory-limit", "automaton", "subsets(-5..5)", "--memory-limit", "30M")
        self.refused(3, "--max-degree", "equation", "motzkin", "--max-degree", 3)
        self.refused(3, "--max-order", "recurrence", "motzkin", "--ode", "--max-order", 1)

    @unittest.skipIf("NWALK_SANITIZED" in os.environ, "ASan needs more address space")
    def test_huge_input_is_refused_under_a_memory_cap(self):
        for arguments in (
            ["analyze", "subsets(-40..40)"],
            ["automaton", "{0..100000000000}"],
            ["automaton", "{0,1000000000},{0,1}"],
            ["automaton", "{0,1000000},{0,1}"],
            ["series", "{-500,501},{-499,503},{7},{-1,998}", "-n", "100000"],
            ["series", "{-99999999999999999999},{1}"],
            ["series", "{-1000000000000,1},{1}"],
            ["series", "dyck", "-n", "10^18"],
            ["series", "dyck", "-n", "10^9"],
            ["series", "motzkin", "-n", "10^9", "--last"],
            ["series", "subsets(-2..2)", "-n", "10^7", "--class", "excursions"],
            ["series", "dyck", "-n", "10^8", "--by-range"],
            ["formula", "{-1000000000},{999999999}"],
            ["equation", "{-1000000000},{999999999}", "--class", "meanders"],
            ["recurrence", "{-1000000000},{999999999}", "--class", "meanders"],
            ["asymptotics", "{-1000000000},{1},{999999999}", "--class", "meanders"],
            ["asymptotics", "dyck", "--digits", "10^9"],
            ["simulate", "dyck", "-n", "10^15", "--runs", "10^15"],
            ["frobenius", "1000000000039", "1000000000061", "--apery"],
        ):
            result = run(*arguments, preexec_fn=cap(resource.RLIMIT_AS, 2 * 10**9), timeout=300)
            self.assertEqual(result.returncode, 3, (arguments, result.stderr))
            self.assertIn("limit", result.stderr)
        self.refused(2, "nested too deeply", "series", "-", input="{" * 10**6)

    @unittest.skipIf("NWALK_SANITIZED" in os.environ, "ASan needs more address space")
    def test_a_limit_that_the_system_caps_is_not_to_be_raised(self):
        self.refused(3, "`ulimit -v` leaves too little", "series", "motzkin", "-n", "10^9",
                     "--last", preexec_fn=cap(resource.RLIMIT_AS, 2 * 10**9))

    def test_large_requests_are_refused_by_their_estimate(self):
        for line in (
            "series dyck -n 100000 --by-range",
            "series motzkin -n 100000 --by-range --class meanders --mod 7",
            "series dyck -n 10^6 --method stepping",
            "series motzkin -n 10^6 --method stepping --class excursions",
            "series {-1}:a,{1}:b,{-1,1}:c -n 3000 --class excursions",
            "series subsets(-4..4) -n 10^7",
            "series subsets(-4..4) -n 100000 --class excursions",
            "series subsets(-2..2) -n 10^8 --last",
            "series motzkin -n 10^7 --by-range --class meanders --ceiling 4",
            "automaton subsets(-7..7) --class excursions --memory-limit 4G",
            "tune {-1}:p,{1}:p,{-1,1}:1-2p -n 10^8 --target 0.3 --time-limit 600",
            "sample {-1}:3,{1},{-1,1} -n 100000 --class excursions",
            "frobenius 10^9+7 10^9+9 --gaps",
        ):
            self.refused(3, " would ", *line.split(), "-o", self.folder / "out", timeout=300)

    def test_what_has_only_begun_to_pass_the_limit_gets_no_estimate(self):
        self.refused(3, "the automaton would need more than the memory limit of 4 GB",
                     "automaton", "subsets(-7..7)", "--memory-limit", "4G")

    def test_a_good_file_survives_every_failure(self):
        path = self.folder / "terms.txt"
        output("series", "dyck", "-n", 2, "-o", path)
        self.refused(2, "empty", "series", "{}", "-o", path)
        self.refused(3, "--time-limit", *SLOW, "-o", path, "--time-limit", 0.3)
        self.refused(1, "cannot write", "series", "motzkin", "-n", 500, "-o", path,
                     preexec_fn=cap(resource.RLIMIT_FSIZE, 1000))
        with subprocess.Popen([NWALK, *SLOW, "-o", path]) as process:
            while len(os.listdir(self.folder)) < 2:
                time.sleep(0.01)
            time.sleep(0.1)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(), -signal.SIGINT)
        self.assertEqual(os.listdir(self.folder), ["terms.txt"])
        self.assertEqual(path.read_text(), "1, 0, 7\n")

    def test_a_full_disk_is_reported(self):
        with open("/dev/full", "w") as full:
            result = subprocess.run([NWALK, "series", "dyck"], stdout=full, stderr=subprocess.PIPE)
        self.assertEqual(result.returncode, 1)
        self.assertIn(b"No space left", result.stderr)

    def test_long_output_is_streamed_and_ends_quietly_with_its_reader(self):
        command = [NWALK, "series", "motzkin", "-n", "300000", "--format", "bfile"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            self.assertEqual(process.stdout.readline(), b"0 1\n")
            process.stdout.close()
            self.assertEqual((process.wait(), process.stderr.read()), (1, b""))
