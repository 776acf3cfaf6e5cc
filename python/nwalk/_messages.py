"""The library words its messages for the command line. This gives them Python's names."""

import re
import sys
import warnings
from types import FrameType
from typing import Optional

_PHRASES = {
    "`nwalk formula`": "formula()",
    "--genus": "genus()",
    "asymptotics --probability": "asymptotics with probability=True",
    "--format dot": 'format("dot")',
    "--method lattice": 'method="lattice"',
    "; a file goes after --file": "",
    "with --steps": "give the word as word=",
    "--repeats": "repeats=True",
    "`nwalk generate`": "generate()",
    "--from": "from_",
    "--floor none": 'floor="none"',
    "--floor 0": "floor=0",
    "--method exact": 'method="exact"',
    "--format gml": 'format("gml")',
    "The shell removes braces that are not quoted, so write the N-steps in quotes:":
        "Write N-steps as in",
}
# Quoted text is the user's own, and stays.
_WORDS = re.compile("|".join(
    [r"(?<!\w)'[^']*'", *(re.escape(phrase) for phrase in _PHRASES),
     r"--[a-z][a-z-]*|-p\b(?<![\w)]-p)"]))


class InputWarning(UserWarning):
    """The input is valid, but has a second likely reading."""

    __module__ = "nwalk"


def in_python(message: str) -> str:
    def reworded(match: re.Match[str]) -> str:
        words = match[0]
        keyword = words.lstrip("-").replace("-", "_")
        return words if words[0] == "'" else _PHRASES.get(words, keyword)

    return _WORDS.sub(reworded, message)


def without_place(message: str) -> str:
    """For N-steps that were not given as text."""
    return re.sub(r"^(line \d+, )?column \d+: ", "", message)


def warn(note: str) -> None:
    """The warning points to the first line outside this package."""
    frame: Optional[FrameType] = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(in_python(note), InputWarning, stacklevel=level)
