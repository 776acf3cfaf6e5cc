"""What the picture of an N-walk shows."""

import xml.etree.ElementTree as tree

from support import Case, output


class Pictures(Case):
    def test_a_few_long_jumps_are_drawn_as_paths(self):
        picture = output("walk", "{100,-3},{-100,7},{-1}", "--format", "svg")
        self.assertIn("not a bridge: -1 and 3 miss 0", "".join(tree.fromstring(picture).itertext()))
        self.assertNotIn("<polygon", picture)
        self.assertNotIn('stroke="#888"', picture)
