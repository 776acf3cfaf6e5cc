# shellcheck shell=bash
# Functions for the other scripts: install what is missing, and build. They print on stderr only.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${NWALK_BUILD_DIR:-$root/build}

# The Debian packages of one group.
packages_of() {
  case $1 in
    run) echo g++ cmake ninja-build libgmp-dev libflint-dev libntl-dev libboost-dev libtbb-dev \
      libfmt-dev nlohmann-json3-dev libcli11-dev libexpat1-dev graphviz fonts-liberation ;;
    python) echo python3-dev python3-venv pybind11-dev ;;
    # Ubuntu has Chromium only as a snap; without it, the test of the report's layout is skipped.
    test) echo catch2 pari-gp texlive-latex-base parallel dpkg-dev file man-db git python3-sympy \
      python3-networkx "$(grep -qsx ID=debian /etc/os-release && echo chromium)" ;;
    toolchains) echo clang-19 libc++-19-dev libc++abi-19-dev g++-aarch64-linux-gnu qemu-user \
      mmdebstrap catch2 ;;
    fuzz) echo clang libclang-rt-dev ;;
    lint) echo clang-format clang-tidy shellcheck flake8 mypy git ;;
    bench) echo libbenchmark-dev time 4ti2 frobby ;;
    *) echo "nwalk: $1 is not a group of packages" >&2 && return 1 ;;
  esac
}

apt_install() {
  local -a as_root=()
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "nwalk: ask an administrator to run: apt-get install $*"
      return 1
    fi
    as_root=(sudo)
  fi
  echo "nwalk: installing $*"
  "${as_root[@]}" apt-get update -qq || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "$@"
}

# Installs the given groups. Without apt, it names missing programs, and CMake missing libraries.
install_packages() {
  local group name installed
  local -a names missing=()
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    for name in cmake "${CXX:-c++}"; do
      command -v "$name" >/dev/null || missing+=("$name")
    done
    ((${#missing[@]} == 0)) && return
    echo "nwalk: missing: ${missing[*]}. docs/install.md lists the packages for Homebrew and others."
    return 1
  fi
  for group in "$@"; do
    name=$(packages_of "$group") || return
    read -ra names <<<"$name"
    installed=$(dpkg-query -W -f ' ${Package}=${db:Status-Status} ' "${names[@]}" 2>/dev/null || true)
    for name in "${names[@]}"; do
      [[ $installed == *" $name=installed "* ]] || missing+=("$name")
    done
  done
  ((${#missing[@]} == 0)) || apt_install "${missing[@]}"
  # Before FLINT 3, Arb is a package of its own.
  [[ -e /usr/include/flint/arb.h || -e /usr/include/arb.h ]] || apt_install libflint-arb-dev
} >&2 </dev/null

# The tests use the system's Python where there is one, as its headers come from a package.
test_options=(-DNWALK_TESTS=ON -DNWALK_PYTHON=ON)
if [[ -x /usr/bin/python3 ]] || command -v apt-get >/dev/null; then
  test_options+=(-DPython3_EXECUTABLE=/usr/bin/python3)
fi

# The processor times are those of docs/performance.md, with a margin for slower machines.
announce_first_build() {
  local seconds=340 cores
  [[ $1 == nwalk ]] || seconds=700
  cores=$(getconf _NPROCESSORS_ONLN)
  echo "nwalk: the first build takes up to about $((seconds / (cores < 6 ? cores : 6))) s" \
    "on $cores cores; later runs start at once"
}

# build_targets "TARGET ..." [-DOPTION=VALUE ...] configures where needed, then builds.
build_targets() (
  read -ra targets <<<"$1"
  shift
  mkdir -p "$build"
  if command -v flock >/dev/null; then
    exec 9>"$build/.lock"
    flock 9
  fi
  first=()
  if [[ ! -e $build/CMakeCache.txt ]]; then
    first=(-DNWALK_TESTS=OFF)
    announce_first_build "${targets[0]}"
    if command -v ninja >/dev/null; then first+=(-G Ninja); fi
  fi
  if (($# > 0)) || [[ ! -e $build/build.ninja && ! -e $build/Makefile ]]; then
    cmake -S "$root" -B "$build" --log-level=WARNING ${first[@]+"${first[@]}"} "$@"
  fi
  cmake --build "$build" -j "${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}" \
    --target "${targets[@]}" |
    { grep --line-buffered -Ev '^ninja: no work to do|Re-checking globbed|Built target' || true; }
) >&2 </dev/null
