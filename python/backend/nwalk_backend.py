"""A PEP 517 build backend that runs CMake and packs the result.

It needs only the standard library, so `pip install` works with no package index, where the usual
backends cannot be fetched into pip's isolated build environment.
"""

import base64
import hashlib
import os
import platform
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path
from typing import Optional

ROOT = Path(__file__).resolve().parents[2]
VERSION = re.findall(r"project\(nwalk VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
SUFFIXES = ("", ".1", ".cmake", ".cpp", ".hpp", ".jsonl", ".md", ".pickle", ".py", ".pyi", ".sh",
            ".svg", ".tsv", ".txt", ".typed")
METADATA = f"""Metadata-Version: 2.1
Name: nwalk
Version: {VERSION}
Summary: Exact enumeration of nondeterministic walks
License: MIT
Requires-Python: >=3.9
Description-Content-Type: text/markdown

""" + (ROOT / "README.md").read_text(encoding="utf-8")


def _jobs() -> str:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(usable or 1)


def _platform_tag() -> str:
    """On macOS, the interpreter's own platform may be universal2, or a version that pip refuses."""
    if sys.platform != "darwin":
        return re.sub("[-.]", "_", sysconfig.get_platform())
    version = os.environ.get("MACOSX_DEPLOYMENT_TARGET") or platform.mac_ver()[0]
    major, minor = map(int, f"{version}.0".split(".")[:2])
    if major >= 11 or platform.machine() == "arm64":
        major, minor = max(major, 11), 0
    return f"macosx_{major}_{minor}_{platform.machine()}"


def _compile(build: Path) -> Path:
    if shutil.which("cmake") is None:
        raise SystemExit("nwalk needs CMake and its C++ libraries: run scripts/install python")
    subprocess.run(["cmake", "-S", str(ROOT), "-B", str(build), "-DNWALK_PYTHON=ON",
                    "-DNWALK_CLI=OFF", "-DNWALK_TESTS=OFF",
                    f"-DPython3_EXECUTABLE={sys.executable}",
                    *shlex.split(os.environ.get("CMAKE_ARGS", ""))], check=True)
    subprocess.run(["cmake", "--build", str(build), "-j", _jobs()], check=True)
    return build / "python" / "nwalk"


def _write_wheel(files: dict[str, bytes], wheel_directory: str) -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}{sys.abiflags}-{_platform_tag()}"
    info = f"nwalk-{VERSION}.dist-info"
    files[f"{info}/METADATA"] = METADATA.encode()
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: nwalk\nRoot-Is-Purelib: false\nTag: {tag}\n".encode())
    record = ""
    for name, data in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
        record += f"{name},sha256={digest},{len(data)}\n"
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    wheel = f"nwalk-{VERSION}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory) / wheel, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel


def pack(package: Path, wheel_directory: str) -> str:
    """Writes the wheel of a built package, and returns its name."""
    return _write_wheel({f"nwalk/{path.name}": path.read_bytes()
                         for path in sorted(package.iterdir()) if path.is_file()}, wheel_directory)


def pack_links(package: Path, site: Path, wheel_directory: str) -> str:
    """The same for an editable install: `site` gets links to the sources and the compiled part."""
    shutil.rmtree(site, ignore_errors=True)
    (site / "nwalk").mkdir(parents=True)
    for path in [*(ROOT / "python/nwalk").iterdir(), *package.glob("_core*.so")]:
        if path.is_file():
            (site / "nwalk" / path.name).symlink_to(path)
    return _write_wheel({"nwalk.pth": os.fsencode(site) + b"\n"}, wheel_directory)


def build_editable(wheel_directory: str, config_settings: Optional[dict[str, str]] = None,
                   metadata_directory: Optional[str] = None) -> str:
    build = ROOT / f"build-{sys.implementation.cache_tag}"
    return pack_links(_compile(build), build / "site", wheel_directory)


def build_wheel(wheel_directory: str, config_settings: Optional[dict[str, str]] = None,
                metadata_directory: Optional[str] = None) -> str:
    with tempfile.TemporaryDirectory() as build:
        return pack(_compile(Path(build)), wheel_directory)


def prepare_metadata_for_build_wheel(metadata_directory: str,
                                     config_settings: Optional[dict[str, str]] = None) -> str:
    info = Path(metadata_directory) / f"nwalk-{VERSION}.dist-info"
    info.mkdir()
    (info / "METADATA").write_text(METADATA, encoding="utf-8")
    return info.name


prepare_metadata_for_build_editable = prepare_metadata_for_build_wheel


def _project_files() -> list[Path]:
    """The files of the project's own folders and kinds; in a checkout, those that git tracks."""
    layers = re.findall(r"set\(nwalk_layers ([^)]*)", (ROOT / "CMakeLists.txt").read_text())[0]
    folders = [*layers.split(), "bench", "cli", "cmake", "docs", "python", "scripts", "tests"]
    files = [Path(name) for name in ("CMakeLists.txt", "LICENSE", "README.md", "pyproject.toml")]
    files += [path.relative_to(ROOT) for folder in folders for path in (ROOT / folder).rglob("*")
              if path.is_file() and path.suffix in SUFFIXES]
    if (ROOT / ".git").exists() and shutil.which("git"):
        listed = subprocess.run(["git", "-C", str(ROOT), "ls-files", "-z"], capture_output=True)
        if listed.returncode == 0:
            tracked = set(os.fsdecode(listed.stdout).split("\0"))
            files = [path for path in files if path.as_posix() in tracked]
    return sorted(path for path in files if not any(part[0] == "." for part in path.parts))


def build_sdist(sdist_directory: str, config_settings: Optional[dict[str, str]] = None) -> str:
    name = f"nwalk-{VERSION}"
    with tarfile.open(Path(sdist_directory) / f"{name}.tar.gz", "w:gz") as archive:
        for path in _project_files():
            archive.add(ROOT / path, f"{name}/{path.as_posix()}")
        with tempfile.TemporaryDirectory() as folder:
            (Path(folder) / "PKG-INFO").write_text(METADATA, encoding="utf-8")
            archive.add(Path(folder) / "PKG-INFO", f"{name}/PKG-INFO")
    return f"{name}.tar.gz"
