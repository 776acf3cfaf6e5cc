"""An answer of each class and of each form."""

import nwalk

LETTERS = "{-1}:a {1}:b {-1,1}:1-a-b"


def all_answers():
    return [
        nwalk.analyze("dyck", "meanders", part_limit=60, start=1),
        nwalk.automaton("motzkin"),
        nwalk.views("{-1},{-1,1},{-2,1}"),
        nwalk.formula("motzkin", by_type=True),
        nwalk.formula("{-1,2},{1},{-1}", stride=2),
        nwalk.formula("{-2},{3}", "excursions"),
        nwalk.formula("{-1}:2/3,{-1,2}", "excursions"),
        nwalk.formula("subsets(-2..2)", "excursions"),
        nwalk.equation("{-1}:1/2 {0,1}", end=1),
        nwalk.equation("{-1},{-1,1},{-2,1}", "excursions", max_degree=3, guess_terms=150),
        nwalk.recurrence("classical(-1,1)", stride=2),
        nwalk.differential_equation("dyck"),
        nwalk.asymptotics("motzkin", "excursions", probability=True),
        nwalk.tune("{-1}:p {1}:1-p", "3/8", n=2),
        nwalk.walk("{1},{-1,1},{-1,1},{-1}", floor=-1),
        nwalk.simulate("dyck", 5, runs=100, ceiling=3),
        nwalk.formula(LETTERS),
        nwalk.formula("{-2}:c,{1}", "excursions"),
        nwalk.equation(LETTERS, "meanders"),
        nwalk.asymptotics(LETTERS, "excursions", probability=True),
        nwalk.series_value("dyck", "1/4", "excursions"),
        nwalk.lifetime("dyck", start=1, ceiling=3),
        nwalk.lifetime(LETTERS, floor="none", ceiling=2),
        nwalk.distribution("dyck", "max", 6, "excursions", reflect=True),
        nwalk.asymptotics("dyck", total="max", mean=True, stride=2, offset=2),
        nwalk.rule_automaton("U={1} D={-1} H={0}@2", avoid="UD", weigh={"UU": "q"}),
        nwalk.analyze("U={1} D={-1} H={0}:0", avoid=["UDU", "H"], part_limit=60),
        nwalk.formula("U={2} D={-1}", "excursions", avoid="UU"),
        nwalk.walk("U={1} D={-1}", word="UDUD"),
        *nwalk.generate("cycle(4)", protocols=2, p=0.5),
        nwalk.route(nwalk.generate("path(3)", steps="{-1,1}")[0], 0, 2)._by_ids,
        nwalk.feasibility("path(3)", protocols=1),
        nwalk.feasibility("grid(3,3)", protocols=2, target=0.5, runs=100),
    ]
