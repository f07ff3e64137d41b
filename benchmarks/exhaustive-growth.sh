#!/usr/bin/env bash
# Prints the rows of the table of growth in docs/exhaustive.md: the CPU seconds of a proof under criterion A, on one
# thread, start-up included, with K just below N/2.
# Usage: exhaustive-growth.sh [N | N:TOTAL]...
# N:TOTAL runs one shard of TOTAL and extrapolates. A shard with next to no work gives the set-up, which counts once.
set -euo pipefail

lagzero=${LAGZERO:-$(dirname "$0")/../bin/lagzero}
[ $# -gt 0 ] || set -- 38 42 46 50:5 54:40 40 44 48 52 64:30000 37 39 41

cpu_seconds() {
  local TIMEFORMAT=%U
  { time "$lagzero" search exhaustive --backend cpu --threads 1 --quiet "$@" >/dev/null 2>&3; } 3>&2 2>&1
}

for size in "$@"; do
  n=${size%:*}
  k=$((n / 2 - 1))
  if [ "$n" = "$size" ]; then
    echo "| $n | $k | $(cpu_seconds -n "$n" -k "$k") |"
  else
    total=${size#*:}
    setup=$(cpu_seconds -n "$n" -k "$k" --shard 0/999999999)
    shard=$(cpu_seconds -n "$n" -k "$k" --shard "0/$total")
    awk "BEGIN { printf \"| $n | $k | %.3g core-hours, from $shard s for 1/$total and $setup s of set-up |\n\", \
      ($setup + ($shard - $setup) * $total) / 3600 }"
  fi
done
