"""`cmake --install` and the Debian package, used from outside the checkout."""

import re
import shutil
import subprocess
from pathlib import Path

from support import NWALK, ROOT, Case, output

BUILD = Path(NWALK).parent
PRINTED = "1 0 7 0 63 0 583 \nF(t) = (1 - 6*t^2)/((1 - 9*t^2)*sqrt(1 - 8*t^2))\nstatus: proved\n"


def call(*command, **options):
    result = subprocess.run(command, capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


class Packages(Case):
    def check_prefix(self, prefix):
        source = shutil.copytree(ROOT / "tests/packages/consumer", self.folder / "consumer")
        call("cmake", "-S", source, "-B", source / "build", f"-DCMAKE_PREFIX_PATH={prefix}")
        call("cmake", "--build", source / "build")
        self.assertEqual(call(source / "build/bridges"), PRINTED)
        self.assertEqual(call(prefix / "bin/nwalk", "frobenius", "6", "9", "20"), "43\n")

    def test_install_and_find_package(self):
        call("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        self.check_prefix((self.folder / "first").rename(self.folder / "moved"))

    def test_debian_package(self):
        if shutil.which("dpkg-shlibdeps") is None:
            self.skipTest("needs Debian's tools")
        call("cpack", "-B", self.folder, cwd=BUILD)
        package, = self.folder.glob("nwalk_*.deb")
        depends = call("dpkg-deb", "--field", package, "Depends")
        for name in ("graphviz", r"libflint-?\d", "libgmp10", "libtbb12", "libflint-dev"):
            self.assertRegex(depends, name)
        call("dpkg-deb", "--extract", package, self.folder / "root")
        self.check_prefix(self.folder / "root/usr")
        page, = (self.folder / "root/usr/share/man/man1").iterdir()
        manual = call("man", "-l", page, env={"MANWIDTH": "500", "PATH": "/usr/bin:/bin"})
        for command in re.findall(r"(?m)^  ([a-z]+) ", output("--help")):
            for word in [command, *re.findall(r"--[a-z-]+", output(command, "--help"))]:
                self.assertIn(word, manual)
