"""`nwalk report`, as a browser lays it out."""

import html
import json
import os
import re
import shutil
import subprocess

from support import Case, output

PROBE = """<script>
const sizes = s => [...document.querySelectorAll(s)].map(e => e.getBoundingClientRect().height);
document.title = JSON.stringify({
  headings: [...document.querySelectorAll('h2')].map(e => e.textContent),
  fractions: sizes('.formula > math > mfrac'), pictures: sizes('svg'),
  broken: [...document.querySelectorAll('td')].flatMap(e => [...e.childNodes]).filter(node => {
    const range = document.createRange();
    range.selectNodeContents(node);
    return /^[/]?[0-9]+$/.test(node.textContent) && range.getClientRects().length > 1;
  }).map(node => node.textContent),
  overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
  loaded: performance.getEntriesByType('resource').length});
</script>"""


class Report(Case):
    def laid_out(self, page):
        browser = shutil.which("chromium")
        if browser is None:
            self.skipTest("needs chromium")
        path = self.folder / "page.html"
        path.write_text(page.replace("</body>", PROBE + "</body>"), encoding="utf-8")
        command = [browser, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                   "--disable-background-networking", "--disable-component-update",
                   "--disable-sync", f"--user-data-dir={self.folder / 'profile'}",
                   "--window-size=1000,900", "--dump-dom", path.as_uri()]
        if os.geteuid() == 0:
            command.append("--no-sandbox")
        dom = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout
        return json.loads(html.unescape(re.search("<title>(.*?)</title>", dom)[1]))

    def test_pages_are_whole_and_load_nothing(self):
        for steps in ("motzkin", "subsets(-2..2)", "{-2}:1/3 {0,3,5}:0.25 {-3,1}:2"):
            page = output("report", steps, "--part-limit", 3, encoding="utf-8")
            self.assertEqual(re.findall(r'(?:src|href)="(?!data:)|url\(|@import', page), [])
            found = self.laid_out(page)
            self.assertEqual(found["headings"], [
                "The N-step set", "Semigroups", "Types", "Automaton", "Grammar", "Terms",
                "Probability against length", "Distributions", "N-bridges", "N-meanders",
                "N-excursions"])
            self.assertGreater(max(found["fractions"]), 30)  # stacked, so typeset
            self.assertGreaterEqual(sum(height > 100 for height in found["pictures"]), 4)
            self.assertEqual((found["overflow"], found["loaded"], found["broken"]), (0, 0, []))

    def test_a_part_past_a_limit_says_so_and_the_rest_appears(self):
        page = output("report", "subsets(-2..2)", "--max-states", 20, encoding="utf-8")
        self.assertIn("Left out: more than 20 states are needed", page)
        self.assertIn("<td>804352</td>", page)  # the meanders of length 4
