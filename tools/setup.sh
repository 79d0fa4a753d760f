# shellcheck shell=bash
# What ./run needs from the machine. Each function installs only what is missing, and says so first. Without root or
# apt it goes on with what is there.

as_root() {
  if [[ $EUID -eq 0 ]]; then "$@"; else sudo "$@"; fi
}

# A cluster reports those who try sudo in vain, so only members of an administrators' group are asked for a password.
can_install() {
  command -v apt-get >/dev/null || return
  [[ $EUID -ne 0 ]] || return 0
  command -v sudo >/dev/null || return
  sudo -n -l apt-get >/dev/null 2>&1 || [[ -t 0 && " $(id -nG) " =~ \ (sudo|wheel|admin)\  ]]
}

need_packages() {
  local missing=() package
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if can_install; then
    echo "Installing the missing packages: ${missing[*]}"
    as_root apt-get update -qq &&
      as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null &&
      return
  fi
  echo "Cannot install packages here, so going on with what there is in place of Debian's ${missing[*]}"
}

# lacks WHAT APT DNF BREW OTHERWISE: says how to get something.
lacks() {
  printf 'Missing: %s\n  apt-get install %s | dnf install %s | brew install %s\n  Without root: %s\n' "$@" >&2
  return 1
}

# shellcheck disable=SC2086 # CXX may hold options
compiles() {
  ${CXX:-c++} -std=c++20 ${CXXFLAGS:-} -fsyntax-only -x c++ - 2>/dev/null <<<"$1"
}

# need_core [fortran]: what the C library needs. CMake looks for zlib and Highway, and says how to get them.
# shellcheck disable=SC2120 # ./run passes it
need_core() {
  need_packages cmake ninja-build g++ gfortran zlib1g-dev libhwy-dev
  local status=0 version
  version=$(cmake --version 2>/dev/null) || true
  [[ $version =~ ([0-9]+)\.([0-9]+) ]] && ((BASH_REMATCH[1] * 100 + BASH_REMATCH[2] >= 322)) ||
    lacks "CMake 3.22 or later" cmake cmake cmake "pip install --user cmake" || status=1
  command -v ninja >/dev/null || command -v make >/dev/null ||
    lacks "Ninja or Make" ninja-build make ninja "pip install --user ninja" || status=1
  compiles $'#include <bit>\nauto bits = std::bit_cast<int>(1.0F);' ||
    lacks "a C++20 compiler, such as GCC 11 or later; ${CXX:-c++} is missing or too old" g++ \
      "gcc-toolset-12 && source /opt/rh/gcc-toolset-12/enable" gcc \
      "module load gcc, or conda install -c conda-forge compilers; then set CC and CXX" || status=1
  [[ ${1:-} != fortran || -n ${FC:-} ]] || command -v gfortran >/dev/null ||
    lacks "a Fortran compiler, for the demo" gfortran gcc-gfortran gcc \
      "module load gcc, or conda install -c conda-forge compilers; or set FC to another one" || status=1
  return "$status"
}

# For the commands ppyield and ppyield-tablegen.
need_commands() {
  need_packages libboost-dev libcli11-dev libeigen3-dev
}

need_bindings() {
  need_packages swig python3
  command -v javac >/dev/null || need_packages default-jdk-headless
}

# need_python FOLDER [REQUIREMENTS]: puts a virtual environment first on PATH. By default it has the tools for building
# and checking the Python package.
need_python() {
  local requirements=${2:-tools/requirements.txt}
  need_packages python3-dev python3-venv
  if ! cmp -s "$requirements" "$1/ready"; then
    echo "Installing $requirements into $1"
    { python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))' && python3 -m venv "$1"; } ||
      lacks "Python 3.11 or later as python3, with venv" python3-venv python3.11-devel python "conda install -c conda-forge python"
    "$1/bin/pip" install --no-compile --quiet --disable-pip-version-check -r "$requirements"
    cp "$requirements" "$1/ready"
  fi
  PATH=$1/bin:$PATH
}

need_julia() {
  command -v julia >/dev/null && return
  local folder=${XDG_CACHE_HOME:-$HOME/.cache}/ppyield/julia
  if [[ ! -x $folder/julia ]]; then
    can_install || lacks "Julia 1.5 or later" julia julia julia "unpack it from julialang.org, and put it on PATH"
    need_packages debootstrap
    echo "There is no julia on PATH; unpacking Julia 1.5 into $folder"
    mkdir -p "$folder"
    as_root tools/get-julia "$folder"
  fi
  PATH=$PATH:$folder
}

need_test_tools() {
  need_packages doctest-dev git make pkg-config file dpkg-dev junit4 flang-19 libopenmpi-dev openmpi-bin \
    shellcheck locales abigail-tools clang-19 libclang-rt-19-dev ccache
  [[ $(uname -m) != x86_64 ]] || need_packages qemu-user g++-aarch64-linux-gnu
}

need_bench_tools() {
  need_packages libbenchmark-dev libgsl-dev
}

# need_dist_tools BUILD: puts them first on PATH.
need_dist_tools() {
  need_core
  need_commands
  need_bindings
  need_packages binutils
  [[ $(getconf GNU_LIBC_VERSION 2>/dev/null) == "glibc 2.36" ]] ||
    echo "The packages are made for any Linux, but on Debian 12. On this system their link may fail."
  need_python "$1/venv" tools/dist/requirements.txt
}

need_platform_tools() {
  need_packages g++-11 debootstrap llvm-19
  command -v micromamba >/dev/null || {
    echo "Missing: micromamba, which fetches the Pythons that the wheel is tested in; see mamba.readthedocs.io" >&2
    return 1
  }
}
