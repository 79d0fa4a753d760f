# shellcheck shell=bash
# What ./run needs from the machine. Each function installs only what is missing, and says so first.

as_root() {
  if [[ $EUID -eq 0 ]]; then "$@"; else sudo "$@"; fi
}

need_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian. Make sure that you have the equivalents of: $*"
    return
  fi
  local missing=() package
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing the missing packages: ${missing[*]}"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

need_core() {
  need_packages cmake ninja-build g++ gfortran zlib1g-dev libhwy-dev
}

# For the commands ppyield and ppyield-tablegen.
need_commands() {
  need_packages libboost-dev libcli11-dev libeigen3-dev
}

need_bindings() {
  need_packages swig python3
  command -v javac >/dev/null || need_packages default-jdk-headless
}

# Puts a virtual environment in $1, with the tools for building and checking the Python package, first on PATH.
need_python() {
  need_packages python3-dev python3-venv
  if ! cmp -s tools/requirements.txt "$1/ready"; then
    echo "Installing Python's tools into $1"
    python3 -m venv "$1"
    "$1/bin/pip" install --quiet --disable-pip-version-check -r tools/requirements.txt
    cp tools/requirements.txt "$1/ready"
  fi
  PATH=$1/bin:$PATH
}

need_julia() {
  command -v julia >/dev/null && return
  local folder=${XDG_CACHE_HOME:-$HOME/.cache}/ppyield/julia
  if [[ ! -x $folder/julia ]]; then
    need_packages debootstrap
    echo "There is no julia on PATH; unpacking Julia 1.5 into $folder"
    mkdir -p "$folder"
    as_root tools/get-julia "$folder"
  fi
  PATH=$PATH:$folder
}

need_test_tools() {
  need_packages doctest-dev git make pkg-config file dpkg-dev junit4 flang-19 libopenmpi-dev openmpi-bin \
    shellcheck locales abigail-tools clang-19 libclang-rt-19-dev
  [[ $(uname -m) != x86_64 ]] || need_packages qemu-user g++-aarch64-linux-gnu
}

need_bench_tools() {
  need_packages libbenchmark-dev libgsl-dev
}
