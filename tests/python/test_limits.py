"""Every entry point keeps its limits, where `ulimit -v` would end the interpreter."""

import subprocess
import sys
import unittest

HEAVY = "{-1}:(a+b+c)^16*2^90000 {1}:(d+f+g)^16*3^50000"


def outcomes_within(room, limits, *calls):
    """What the calls print when `ulimit -v` leaves them this many bytes."""
    script = f"""if True:
        import nwalk, resource, warnings
        warnings.simplefilter("ignore")
        with open("/proc/self/statm") as sizes:
            cap = int(sizes.read().split()[0]) * resource.getpagesize() + {room}
        resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
        for name, *arguments in {calls}:
            try:
                getattr(nwalk, name)(*arguments, **{limits}, threads=2)
            except (nwalk.LimitError, MemoryError):
                print("refused")"""
    return subprocess.run([sys.executable, "-c", script], stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True).stdout


@unittest.skipUnless(sys.platform == "linux", "it reads /proc")
class Limits(unittest.TestCase):
    def test_a_limit_past_the_address_space_aborts_nothing(self):
        limits = {"memory_limit": "100T"}
        calls = [("term", "{0}:3^1000", 10**7), ("term", "motzkin", 10**9, "walks"),
                 ("series", "{0}:3^1000", 10**4), ("series", "{0}:2^90000", 1000, "walks"),
                 ("apery", [10**8 + 7, 10**30]), ("apery_of", [3, 10**3000], 3 * 10**6)]
        self.assertEqual(outcomes_within(10**9, limits, *calls), "refused\n" * len(calls))
        # Two threads alone map most of this.
        growing = ("series", "{-1}:3^1000 {1}:5 {-1,1}:7", 3000)
        self.assertEqual(outcomes_within(18 * 10**7, limits, growing), "refused\n")

    def test_parsers_constructors_and_heavy_weights_keep_the_limits(self):
        calls = [("frobenius", "10^6..10^7"), ("genus", "10^9000..10^9000+1000000"),
                 ("frobenius", range(10**6, 10**12)),
                 ("automaton", " ".join(f"{{{i}..999999}}" for i in range(40))),
                 ("series", HEAVY, 4), ("term", HEAVY, 6, "meanders"), ("by_range", HEAVY, 6),
                 ("equation", HEAVY + " {-1,1}", "excursions"),
                 ("recurrence", "{-3}:2^90000 {-1,1}:3^50000 {4}:5^40000")]
        limits = {"memory_limit": "200M", "time_limit": 1}
        self.assertEqual(outcomes_within(18 * 10**8, limits, *calls), "refused\n" * len(calls))
