"""Runs seeded jobs of every command on a terminal. Within 5 s each should answer, refuse, or show
an estimate that is right within a factor of three. Usage: waits.py PROGRAM [JOBS_FOR_EACH_COMMAND]
"""

import os
import pty
import random
import re
import select
import shlex
import subprocess
import sys
import time
from collections import Counter

PROMISED_SECONDS = 5
FACTOR = 3
# A job that is expected to take longer is only checked not to end too early.
WATCHED_SECONDS = 20

KNOWN = [
    "recurrence '{-2,-1} {-1} {2} {3}' --class excursions",
    "equation '{-3,1,3} {-3,3} {-2,0,3} {-1}' --class excursions",
    "recurrence 'classical(-4..-1,1..4)' --class meanders --floor 1",
    "recurrence motzkin --stride 10000",
    "formula motzkin --class excursions --ceiling 1000",
    "tune '{-1}:p {1}:p {-1,1}:1-2p' --target 1/2 -n 10^7",
]


def seeded_jobs(draw: random.Random) -> list[str]:
    """One of each command."""
    def steps() -> str:
        sets = {tuple(sorted(draw.sample(range(-3, 4), draw.randint(1, 3)))) for _ in range(4)}
        return " ".join("{" + ",".join(map(str, jumps)) + "}" for jumps in sorted(sets))

    def asked() -> str:
        return f"'{steps()}' --class {draw.choice(['bridges', 'meanders', 'excursions'])}"

    def size(digits: float) -> int:
        return int(10 ** draw.uniform(digits - 2, digits))

    graph = f"'barabasi-albert({size(5)},3)'"
    return [
        *(f"{command} {asked()}" for command in (
            "analyze", "automaton", "formula", "equation", "recurrence", "asymptotics")),
        f"series {asked()} -n {size(5)}", f"sample {asked()} -n {size(4)}",
        f"distribution {asked()} -n {size(3)} --of {draw.choice(['max', 'area', 'returns'])}",
        f"simulate '{steps()}' -n {size(5)}", f"lifetime '{steps()}' --ceiling {size(3)}",
        f"tune '{steps()} {{4}}:p' --target 1/2 -n {size(4)}", f"walk '{steps()}'",
        f"report '{steps()}'", f"frobenius {' '.join(str(size(9)) for _ in range(8))}",
        f"feasibility {graph} --protocols 2 --target 1/2",
        f"generate {graph} --protocols 2 -p 0.1",
    ]


def verdict(program: str, job: str) -> str:
    reader, terminal = pty.openpty()
    process = subprocess.Popen([program, *shlex.split(job)], stdout=subprocess.DEVNULL,
                               stderr=terminal)
    start, shown, expected = time.monotonic(), "", 0.0
    while process.poll() is None and time.monotonic() - start < WATCHED_SECONDS:
        if select.select([reader], [], [], 0.05)[0]:
            shown += os.read(reader, 4096).decode()
        if time.monotonic() - start <= PROMISED_SECONDS:
            for count, unit in re.findall(r"of about (\d+) (s|min)", shown)[-1:]:
                expected = int(count) * (60 if unit == "min" else 1)
        elif not expected:
            break
    seconds, has_ended = time.monotonic() - start, process.poll() is not None
    process.kill()
    process.wait()
    os.close(reader)
    os.close(terminal)
    if has_ended and seconds <= PROMISED_SECONDS:
        return "ended"
    if not expected:
        return "no estimate"
    is_wrong = seconds > FACTOR * expected or (has_ended and FACTOR * seconds < expected)
    return "wrong estimate" if is_wrong else "estimate" if has_ended else "estimate, not yet over"


def main(program: str, rounds: str = "2") -> bool:
    draw = random.Random(1)
    verdicts: Counter[str] = Counter()
    for job in KNOWN + [job for _ in range(int(rounds)) for job in seeded_jobs(draw)]:
        found = verdict(program, job)
        verdicts[found] += 1
        if found != "ended" or job in KNOWN:
            print(f"{found}: {job}", flush=True)
    print(dict(verdicts))
    return verdicts["no estimate"] + verdicts["wrong estimate"] == 0


if __name__ == "__main__":
    sys.exit(0 if main(*sys.argv[1:]) else 1)
