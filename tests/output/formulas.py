"""Formulas of each kind, with letters, heights and strides."""

import itertools

WITH_LETTERS = [line.split() for line in (
    "{-1}:a,{1}:b,{-1,1}:c --class excursions",
    "{-1}:c,{0,1}:1-i,{-1,1} --end 1",
    "{-2}:v,{1}:2b --class excursions",
    "{-2}:c,{1},{-1,2}:f --class excursions",
    "{-1}:a,{-1,1} --class meanders --ceiling 3",
    "U={1},D={-1},H={0}@2 --weigh UD:q --class excursions",
    "U={2}:a,D={-1} --weigh UU:q --class excursions",
)]

WITH_OPTIONS = [line.split() for line in (
    "motzkin --stride 2",
    "dyck --class excursions --stride 2 --floor 1",
    "{-1,2},{1}:1/2,{-1} --end 2 --stride 3",
    "{-2},{3} --class excursions --stride 5",
    "classical(-2,-1,1,2):1/3 --class excursions --floor 1 --end 1",
    "{-2}:1/2,{-1,3} --class meanders --start 4 --stride 2",
    "classical(-5..5):1/2 --class meanders --start -1",
    "subsets(-2..2):1/3 --class excursions --floor 1 --stride 2",
    "motzkin --class excursions --ceiling 4",
    "U={1}:1/2,D={-1} --avoid UDDU --class excursions --stride 2",
    "U={1},D={-1},B={-1,1} --avoid BB --class meanders",
    "plane((2,1),(1,2),(1,-1):1/3) --end 1",
    "subsets(-2..2) --avoid {1}{1} --class excursions",
)]

COMMANDS = {"series": ["series", "-n", 7], "formula": ["formula"], "equation": ["equation"],
            "recurrence": ["recurrence"], "ode": ["recurrence", "--ode"]}


def pairs_of_outputs():
    """N-steps, and two of COMMANDS in each order. Letters have the first three."""
    for steps, count in (("dyck", 5), ("{-1}:a {1}:b", 3), ("{-2}:c {1}:2b", 3)):
        for pair in itertools.permutations(list(COMMANDS)[:count], 2):
            yield steps, pair
