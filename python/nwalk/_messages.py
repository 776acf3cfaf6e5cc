"""The library words its messages for the command line. This gives them Python's names."""

import re

_PHRASES = {
    "`nwalk formula`": "formula()",
    "--genus": "genus()",
    "asymptotics --probability": "asymptotics with probability=True",
    "--format dot": 'format("dot")',
    "--method lattice": 'method="lattice"',
    "; a file goes after --file": "",
}
# Quoted text is the user's own, and stays.
_WORDS = re.compile("|".join(
    [r"(?<!\w)'[^']*'", *(re.escape(phrase) for phrase in _PHRASES), r"--[a-z][a-z-]*"]))


def in_python(message: str) -> str:
    def reworded(match: re.Match[str]) -> str:
        words = match[0]
        return words if words[0] == "'" else _PHRASES.get(words, words[2:].replace("-", "_"))

    return _WORDS.sub(reworded, message)


def without_place(message: str) -> str:
    """For N-steps that were not given as text."""
    return re.sub(r"^(line \d+, )?column \d+: ", "", message)
