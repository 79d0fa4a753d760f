#!/usr/bin/env bash
# neon_test.sh SOURCE BUILD: cross-compiles the kernels' test for 64-bit Arm and runs it under QEMU.
set -euo pipefail
scratch=$2/tests/neon
# Highway and doctest are portable headers, but the host's other headers must stay out of sight.
mkdir -p "$scratch"
ln -sfn /usr/include/hwy /usr/include/doctest "$scratch"
cd "$1"
printf '#include "%s"\n' tests/support/doctest_main.cpp tests/lib/kernels_test.cpp lib/{base,numerics,chart,table}/*.cpp \
  lib/kernels/{plain,processor}.cpp lib/yield/{distribution,inversion,ring_sum}.cpp \
  lib/format/{format2,coefficients,validate}.cpp >"$scratch/all.cpp"
aarch64-linux-gnu-g++ -std=c++20 -O1 -static -march=armv8-a+crypto -DHWY_COMPILE_ONLY_STATIC -DDOCTEST_CONFIG_SUPER_FAST_ASSERTS \
  -Wall -Wextra -Werror -I. -isystem "$scratch" -o "$scratch/kernels_test" "$scratch/all.cpp" lib/kernels/kernels.cpp
PPYIELD_EXPECTED_BEST=N qemu-aarch64 "$scratch/kernels_test"
