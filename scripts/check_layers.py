"""Checks that each folder includes only its own headers and those of the folders before it."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# In order. Folders on one line do not use each other. docs/architecture.md gives their jobs.
LAYERS = """
base/src
algebra/src/polynomials
algebra/src/linear algebra/src/numbers
sequences/src/terms
sequences/src/equations sequences/src/asymptotics
kernel/src/tables
kernel/src/forms
kernel/src/singularities
semigroup/src/frobenius
semigroup/src/types
walks/src
automaton/src
bridges/src meanders/src
excursions/src
networks/src/graphs
networks/src/files networks/src/routes
networks/src/random
analysis/src/question
analysis/src/models
analysis/src/parameters
analysis/src/tuning analysis/src/lifetime
analysis/src/networks
analysis/src
output/src/syntax
output/src/formulas output/src/terms output/src/walks output/src/networks
output/src/relations output/src/asymptotics
output/src/structure output/src/statistics
output/src/report
output/src
cli/src python/src
"""
RANKS = {folder: rank for rank, line in enumerate(LAYERS.split("\n")) for folder in line.split()}


def layer_of(path: Path) -> str:
    """A public header counts as part of the first folder of its component."""
    if path.parts[1] == "include":
        return next(folder for folder in RANKS if folder.startswith(path.parts[0] + "/"))
    return path.parent.as_posix()


def faults(root: Path) -> list[str]:
    public = {header.name: header.relative_to(root)
              for header in root.glob("*/include/nwalk/*.hpp")}
    found = []
    for path in sorted([*root.glob("*/src/**/*.?pp"), *root.glob("*/include/nwalk/*.hpp")]):
        name = path.relative_to(root)
        layer = layer_of(name)
        if layer not in RANKS:
            found.append(f"{name} is in a folder that is not a layer")
            continue
        for header, internal in re.findall(r'#include (?:<nwalk/(\S+)>|"(\S+)")',
                                           path.read_text(encoding="utf-8")):
            if internal and (name.parts[1] == "include" or "/" not in internal):
                found.append(f"{name} may not include {internal}")
                continue
            used = layer_of(public[header] if header else Path(internal))
            if used != layer and RANKS.get(used, len(LAYERS)) >= RANKS[layer]:
                found.append(f"{name} uses {used}/, which does not come before it")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]) if sys.argv[1:] else ROOT)) or 0)
