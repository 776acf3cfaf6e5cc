"""The build backend, on the module that CMake has built."""

import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import nwalk

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = Path(nwalk.__file__).parent
sys.path.insert(0, str(ROOT / "python/backend"))
import nwalk_backend as backend  # noqa: E402


class Backend(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def call(self, *command):
        return subprocess.run(command, cwd=self.folder, env={}, check=True, capture_output=True,
                              text=True).stdout

    def test_both_wheels_install_and_run_elsewhere(self):
        self.call(sys.executable, "-m", "venv", "venv")
        script = ("import nwalk, os; print(nwalk.series('dyck', 4), "
                  f"os.path.samefile(nwalk.__file__, {str(ROOT / 'python/nwalk/__init__.py')!r}))")
        for editable in (False, True):
            wheel = (backend.pack_links(PACKAGE, self.folder / "site", self.folder) if editable
                     else backend.pack(PACKAGE, self.folder))
            self.call("venv/bin/pip", "install", "--no-index", "--force-reinstall", wheel)
            self.assertEqual(self.call("venv/bin/python", "-B", "-c", script),
                             f"[1, 0, 7, 0, 63] {editable}\n")

    def test_an_sdist_has_the_files_of_the_project_alone(self):
        def packed():
            with tarfile.open(self.folder / backend.build_sdist(self.folder)) as archive:
                return {name.split("/", 1)[1] for name in archive.getnames()}

        names = packed()
        self.assertLessEqual({"PKG-INFO", "pyproject.toml", "python/nwalk/py.typed",
                              "cmake/QuickBuild.cmake", "base/src/budget.cpp"}, names)
        copy = self.folder / "copy"
        for name in [*names, "notes.txt", "venv/x.py", "python/nwalk/__pycache__/x.pyc",
                     "docs/.env", "base/src/budget.cpp.orig"]:
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            (copy / name).touch()
        shutil.copy(ROOT / "CMakeLists.txt", copy)
        with mock.patch.object(backend, "ROOT", copy):
            self.assertEqual(packed(), names)

    def test_tags_that_pip_takes_on_macos(self):
        for version, machine, tag in [("14.2.1", "arm64", "macosx_14_0_arm64"),
                                      ("10.15.7", "x86_64", "macosx_10_15_x86_64"),
                                      ("10.16", "arm64", "macosx_11_0_arm64")]:
            with mock.patch("sys.platform", "darwin"), mock.patch.dict(os.environ, clear=True), \
                    mock.patch("platform.mac_ver", return_value=(version,)), \
                    mock.patch("platform.machine", return_value=machine):
                self.assertTrue(backend.pack(PACKAGE, self.folder).endswith(f"-{tag}.whl"))

    def test_the_parallel_level_reaches_cmake(self):
        with mock.patch.dict(os.environ, CMAKE_BUILD_PARALLEL_LEVEL="7"), \
                mock.patch("subprocess.run") as run:
            backend._compile(self.folder)
        self.assertEqual(run.call_args.args[0][-2:], ["-j", "7"])
