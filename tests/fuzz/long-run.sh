#!/bin/sh
# Runs the targets of one fuzz program under libFuzzer, ASan and UBSan, $FUZZ_JOBS at a time.
#
#   ./run fuzz PROGRAM [SECONDS [TARGET...]]     for example: readers 600 dot gml
#
# Logs, corpora and any failing input are left in build-fuzz/runs/, or in $FUZZ_FOLDER.
set -eu
program=${1:?usage: ./run fuzz PROGRAM [SECONDS [TARGET...]]}
seconds=${2:-600}
shift "$(($# < 2 ? $# : 2))"

cd "$(dirname "$0")/../.."
export SRCDIR="$PWD" BUILDDIR="$PWD/build-fuzz" G_SLICE=always-malloc
# Readers allocate large buffers for each input, and a long quarantine turns those into page faults.
export ASAN_OPTIONS="${ASAN_OPTIONS:-quarantine_size_mb=8:allocator_release_to_os_interval_ms=-1}"
folder=${FUZZ_FOLDER:-$PWD/build-fuzz/runs}
[ -x configure ] || autoreconf -i
mkdir -p build-fuzz "$folder"
cd build-fuzz
[ -f Makefile ] || ../configure -q CC=clang CXX=clang++ CFLAGS='-O1 -g' --disable-werror \
  --enable-sanitizers=address,undefined,fuzzer-no-link
make -s generated-sources lib/nondet-tcl/pkgIndex.tcl >&2 # Without the flags below.
# The same program as in `make check`, with libFuzzer's main in place of ours.
make -s FUZZ_DRIVER=tests/fuzz/libfuzzer.o LDFLAGS=-fsanitize=fuzzer "tests/fuzz/$program" >&2
fuzzer=$PWD/tests/fuzz/$program

targets=${*:-$("$fuzzer")}
# shellcheck disable=SC2016,SC2086 # The inner shell expands its arguments; the targets are words.
printf '%s\n' $targets | xargs -P "${FUZZ_JOBS:-1}" -I {} sh -c '
  mkdir -p "$1"
  FUZZ_TARGET=${1##*/} FUZZ_CORPUS=$1 "$0" -max_total_time="$2" -max_len=4096 -timeout=60 \
    -print_final_stats=1 -artifact_prefix="$1-" "$1" >"$1.log" 2>&1 || true
' "$fuzzer" "$folder/{}" "$seconds"

status=0
for target in $targets; do
  if result=$(grep '^Done ' "$folder/$target.log"); then
    echo "$target: $result"
  else
    echo "$target: FAILED, see $folder/$target.log"
    status=1
  fi
done
exit $status
