"""nwalk's LaTeX is written for a document. This turns it into what other programs read."""

import re

_DISPLAY = re.compile(
    r"\\\[(.*?)\\\]|\\begin\{flushleft\}\$\\displaystyle(.*?)\$\\end\{flushleft\}", re.DOTALL)


def for_mathjax(latex: str) -> str:
    """MathJax knows neither comments nor flushleft."""
    latex = re.sub(r"(?m)^% ?", "", latex)
    latex = re.sub(r"\\\[|\\\]|\\begin\{flushleft\}\$|\$\\end\{flushleft\}", "$$", latex)
    return latex.replace("\\allowbreak", "")


def in_math_mode(latex: str) -> str:
    """One formula, as `latex` gives in Sage and SymPy. A status stays unless it is `proved`."""
    latex = re.sub(r"(?m)^%.*$|^Status: proved\.$|\\allowbreak ?", "", latex)
    rows = []
    for index, part in enumerate(_DISPLAY.split(latex)):
        if part and part.strip():
            row = " ".join(part.split())
            rows.append(row if index % 3 else rf"\mbox{{{row}}}")
    if len(rows) == 1:
        return rows[0]
    return r"\begin{array}{l} \displaystyle " + r" \\ \displaystyle ".join(rows) + r" \end{array}"
