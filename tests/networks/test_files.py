"""Networks in each format, read and written by the command line and by networkx."""

import csv
import io
import json
import re
import shlex
import xml.etree.ElementTree as ET

import networkx as nx

from support import ROOT, Case, answer, output, run

# A reaches D only through a tunnel, at the cost 9/2. The format comes first.
SAME = {
    "graphml": """<?xml version="1.0"?><!DOCTYPE graphml [<!ENTITY v "four">]>
        <graphml><key id="f" for="node" attr.name="functions"/>
        <key id="w" for="edge" attr.name="weight" attr.type="double"><default>1</default></key>
        <graph edgedefault="undirected"><edge source="B" target="C"><data key="w">2.5</data></edge>
        <node id="A"><data key="f">&v;+six</data></node><node id="D"/>
        <node id="B"><data key="f">six&gt;six</data></node>
        <node id="C"><data key="f">six-four</data></node>
        <edge source="B" target="A"/><edge source="C" target="D"/></graph></graphml>""",
    "gml": """Creator "a program"\ngraph [ # a comment
        edge [ source 2 target 3 cost 2.5 weight 7 ]
        node [ id 1 label "A" functions "x+y" graphics [ x 1.0 y [ z 2 ] ] ]
        node [ id 2 label "B" functions "y&gt;y" ] node [ id 3 label "C" functions "y-x" ]
        node [ id 4 label "D" ] edge [ source 2 target 1 ] edge [ source 3 target 4 ] ]""",
    "dot": """/* a comment */ strict graph "g" { rankdir = LR
        subgraph s { node [functions="y>y"]; B } A [functions="x+" + "y"]
        C [functions="y-x", shape=box]; {A C} -- B; C:port -- D; B -- C [cost="5/2"] }""",
    "json": json.dumps({"nodes": [{"id": "A", "functions": ["x+y"]}, {"id": "D"},
                                  {"id": "B", "functions": "y>y:3/2"},
                                  {"id": "C", "functions": "y-x"}],
                        "edges": [{"source": u, "target": v} for u, v in ("AB", "BC", "CD")]},
                       indent=1),
    "csv": 'cost,Target,Source,functions\n1,B,A,x+y\n2.5,"C",B,y>y\n\n1,D,C,y-x\n',
    "table": "(A -> B) 1 a b 1\n(B -> C) 0 b b 5/2\n(C -> D) 2 b a 1\n(D -> C) 0 a a 1\n",
    "mntg": """MULTILAYER NETWORK (sizes)\n4 3 2\n\nNODES (id)\nA [ 0 ] [ (EC 0 1 1) ]
        B [ ] [ (RT 1 1 2.5) ]\nC [ 1 ] [ (DC 1 0 1) (CV 0 1 1) ]\nD [ 0 ] [ ]
        \nLINKS (ends)\nB A 0\nB C 0\nC D 0\n""",
}
NAMES = ['a"b', "<b>&amp;", "back\\slash\\", "=1+1", "Zürich 東京", "x,y", "\\N", "a -- b", "#1",
         "two\nlines"]


class Files(Case):
    def file(self, text, encoding="utf-8"):
        path = self.folder / "network"
        path.write_bytes(text.encode(encoding) if isinstance(text, str) else text)
        return path

    def graph(self, text, *options):
        found = answer("generate", self.file(text), "--protocols", 1, "-p", 0, *options)
        return [(link["source"], link["target"], link["cost"]) for link in found["links"]]

    def test_every_format_in_every_encoding(self):
        for name, text in SAME.items():
            for encoding, end in (("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"),
                                  ("utf-16-be", "\r")):
                with self.subTest((name, encoding)):
                    path = self.file(text.replace("\n", end), encoding)
                    found = answer("route", path, "--from", "A", "--to", "D")
                    self.assertEqual((found["cost"], [len(hop["stack"]) for hop in found["hops"]]),
                                     ("9/2", [2, 2, 1]))
        path = self.file('graph [ node [ id 1 label "Z\xfcrich \u2013 &auml;&#x41;" ] ]', "cp1252")
        self.assertEqual(answer("generate", path, "--steps", "dyck")["nodes"][0]["label"],
                         "Zürich – äA")

    def test_lists_of_links(self):
        links = [("1", "2", 1), ("2", "3", 2.5)]
        for text in ("1 2\n2 3 2.5 # a comment\n", "# u v\n1\t2\n2\t3\t2.5", "1;2;\n2;3;5/2\n",
                     "source,target,weight\n1,2,1\n2,3,2.5\n", "1 2 {}\n2 3 {'weight': 2.5}\n",
                     '*Vertices 3\n1 "one"\n*Edges\n1 2\n2  3 2.5 c Red\n'):
            self.assertEqual(self.graph(text), links, text)
        self.assertEqual(self.graph("New York,Los Angeles\n"), [("New York", "Los Angeles", 1)])
        self.assertEqual(self.graph("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n"),
                         [("1", "2", 1), ("2", "3", 1), ("3", "2", 1)])

    def test_a_broken_file_gets_its_line_and_cause(self):
        for text, words in (
                ("1 2\n3\n", "line 2: expected a link"), ("1 2\n\n2 3 -1\n", "line 3: the cost"),
                ("1,2\n#REF!,3\n", "line 2: '#REF!'"),
                ("<graphml>\n<graph>\n</graphml>", "line 3: broken XML"),
                ("<graphml><graph>\n<edge source='a' target='b'/></graph></graphml>",
                 "line 2: 'a' is not one of the nodes"),
                ("graph [\n node [ id 1 ]\n node [ id 1 ] ]", "line 3: a second node"),
                ("graph [\n node [ id 1 ]\n", "ends inside a list"),
                ('graph {\n a [functions="a*b"]\n b }', "line 2: 'a*b' is not a function"),
                ("graph {\n a -> b }", "line 2: -> is not a link of a graph"),
                ('{"nodes": [\n{"id": 1},]}', "line 2: broken JSON"),
                ("*Vertices 2\n*Edges\n1 3\n", "line 3: '3' is not one"),
                ("x\n====\n2 2 1\n====\n0\n1\n====\n(0 -> 1) 0 a a 1\n", "announces 2 links"),
                ("(0 -> 1) 3 a a 1\n", "line 1: expected (u -> v)"),
                (SAME["mntg"].replace("EC", "XX"), "line 5: expected RT"),
                ('graph [ nwalk_format 2 node [ id 1 ] ]', "update nwalk"),
                ("", "no network"), (b"\x1f\x8b\x08\0", "compressed")):
            self.refused(2, words, "route", self.file(text))

    def test_entities_neither_load_nor_multiply(self):
        secret = self.folder / "secret"
        secret.write_text("hidden")
        for declared, words in ((f'<!ENTITY e SYSTEM "{secret}">', "none is loaded"),
                                ('<!ENTITY d "ha"><!ENTITY e "&d;&d;">', "plain text")):
            text = f'<!DOCTYPE graphml [{declared}]><graphml><graph><node id="&e;"/></graph>'
            self.refused(2, words, "route", self.file(text + "</graphml>"))

    def test_sizes_past_the_limits_are_refused(self):
        for graph in ("path(10^7)", "erdos-renyi(10^6,0.5)", "grid(10^30,2)",
                      self.file("*Vertices 99999999999\n")):
            self.refused(3, "past the limit", "route", graph)
        self.refused(3, "nested", "route", self.file("graph " + "{" * 1000))
        with self.file("").open("wb") as sparse:
            sparse.truncate(2 * 10**9)
        self.refused(3, "1000 MB", "route", self.folder / "network")

    def test_nodes_by_id_or_label(self):
        path = self.file('graph { 1 [label=Paris]; 2 [label=Nice]; 3 [label=Nice]; 4 [label=1];'
                         'node [functions="a>a"]; 5 -- 1 }')
        self.assertEqual(answer("route", path, "--from", 5, "--to", "Paris")["to"], "1")
        self.assertEqual(answer("route", path, "--from", 5, "--to", 1)["to"], "1")
        self.refused(2, "nearest names are 'Paris'", "route", path, "--from", "paris")
        self.refused(2, "by its id: '2', '3'", "route", path, "--from", "Nice")

    def test_what_is_written_reads_back_with_the_same_routes(self):
        drawn = ("grid(3,4)", "--protocols", 2, "-p", 0.25, "--seed", 7)
        expected = answer("route", self.file(output("generate", *drawn)))
        self.assertGreater(len(expected["routes"]), 30)
        for extension in ("graphml", "gml", "dot", "json", "txt", "mntg"):
            path = self.folder / f"out.{extension}"
            output("generate", *drawn, "-o", path)
            self.assertEqual(answer("route", path), expected, extension)
            self.assertIn("seed 7, network 1", path.read_text())
        for graph in (nx.read_graphml(self.folder / "out.graphml"),
                      nx.read_gml(self.folder / "out.gml"),
                      nx.node_link_graph(json.loads((self.folder / "out.json").read_text()))):
            self.assertTrue(nx.is_isomorphic(graph, nx.grid_2d_graph(3, 4)))
            self.assertEqual(graph.nodes["0"]["accepts"], "a b")
            again = output(*shlex.split(graph.graph["nwalk_command"])[1:])
            self.assertEqual(again, (self.folder / "out.graphml").read_text())
        data = json.loads((self.folder / "out.json").read_text())
        self.assertEqual(data["links"], data["edges"])
        del data["links"][0]
        self.refused(2, '"links" and "edges" differ', "route", self.file(json.dumps(data)))
        table = (self.folder / "out.txt").read_text().split("=" * 18 + "\n")
        self.assertEqual([len(line) < 50 for line in table[0].splitlines()], [True] * 4)
        self.assertEqual(table[1], f"12 {len(table) - 4} 2\n")
        self.refused(2, "cannot hold the function a+a+a", "generate", "path(3)", "--steps",
                     "{2},{-1}", "--format", "table")

    def test_the_files_of_format_1_keep_their_routes(self):
        folder = ROOT / "tests/data/networks"
        expected = (folder / "routes.csv").read_text()
        paths = sorted(folder.glob("network.*"))
        self.assertEqual(len(paths), 6)
        for path in paths:
            self.assertEqual(output("route", path, "--format", "csv"), expected, path)

    def test_many_networks(self):
        drawn = ("generate", "cycle(6)", "--steps", "dyck", "--from", 0, "--to", 2, "--feasible")
        output(*drawn, "--count", 10, "-o", self.folder / "set")
        paths = sorted((self.folder / "set").iterdir())
        self.assertEqual([paths[0].name, len(paths)], ["network-01.graphml", 10])
        for path in paths:
            self.assertTrue(answer("route", path, "--from", 0, "--to", 2)["feasible"])
        output(*drawn, "--count", 2, "-o", self.folder / "two.graphml")
        self.assertEqual((self.folder / "two-2.graphml").read_text(), paths[1].read_text())
        self.assertEqual(len(answer(*drawn, "--count", 3)["networks"]), 3)
        self.refused(2, "need -o", *drawn, "--count", 2)
        lines = (f"generate cycle(6) --steps dyck -o {self.folder}/batch.gml\n"
                 f"route {self.folder}/two-1.graphml --from 0 --to 2\n"
                 "feasibility path(5) --steps dyck --from 0 --to 4\n")
        records = [json.loads(line) for line in output("batch", "-", input=lines).splitlines()]
        self.assertEqual(len(nx.read_gml(records[0]["files"][0])), 6)
        self.assertEqual((records[1]["feasible"], records[2]["probability"]), (True, "92/243"))

    def test_names_stay_text(self):
        graph = nx.path_graph(NAMES)
        source = self.file(json.dumps(nx.node_link_data(graph)))
        for name in ("dot", "json", "gml", "graphml"):
            path = self.folder / f"out.{name}"
            output("generate", source, "--steps", "{0}", "-o", path)
            found = answer("route", path, "--from", NAMES[0], "--to", NAMES[-1])
            self.assertEqual([hop["node"] for hop in found["hops"]], NAMES[:-1], name)
        self.assertEqual(list(nx.read_graphml(path)), NAMES)
        self.assertEqual(list(nx.read_gml(self.folder / "out.gml")), NAMES)
        picture = output("route", path, "--from", NAMES[0], "--to", NAMES[-1], "--format", "svg")
        shown = [text.text for text in ET.fromstring(picture).findall(".//{*}text")]
        self.assertLessEqual(set(NAMES[:-1]), set(shown))
        rows = list(csv.reader(io.StringIO(output("route", path, "--format", "csv"))))
        self.assertEqual({row[0] for row in rows[1:]} - set(NAMES), {"'=1+1", "two\ufffdlines"})
        escape = self.file('graph { node [functions="a>a"]; "\x1b[2J" -- b }')
        for arguments in ((), ("--from", "b", "--to", "\x1b[2J"), ("--from", "\x1b[3J")):
            result = run("route", escape, *arguments)
            self.assertTrue(re.search("\ufffd", result.stdout + result.stderr))
            self.assertNotIn("\x1b", result.stdout + result.stderr)

    def test_options_that_do_not_go_together(self):
        for words, options in (("not by both", "--steps dyck --protocols 2"),
                               ("by --steps, or by --protocols", ""),
                               ("-p goes with --protocols", "--steps dyck -p 0.5"),
                               ("does not go with -p", "--protocols 2 -p 0.5 --target 0.5"),
                               ("no weight has a letter", "--steps dyck --target 0.5"),
                               ("from 0 to 1", "--protocols 2 --convert 2"),
                               ("only a curve", "--protocols 2 -p 0.5 --format svg")):
            self.refused(2, words, "feasibility", "cycle(4)", *options.split())
