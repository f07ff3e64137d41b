#!/bin/sh
# Finds, for each N that is a multiple of 4, the largest K with an ideal design, and prints the rows of the table in
# docs/methods/partial-hadamard.md. A design that is ideal at K is ideal at every smaller K, so two searches settle a
# row: one that finds designs at K, and one that finds none at K + 1.
# Usage: partial-hadamard.sh [FIRST_N [LAST_N [OPTIONS OF THE SEARCH...]]]
set -eu

lagzero=${LAGZERO:-$(dirname "$0")/../bin/lagzero}
n=${1:-4}
last=${2:-64}
shift $(($# < 2 ? $# : 2))
result=$(mktemp)
trap 'rm -f "$result"' EXIT

field() {
  sed -n "s/^ *\"$1\" *: *\"*\([^\",]*\).*/\1/p" "$result" | head -n 1
}

while [ "$n" -le "$last" ]; do
  # A search is quicker at a larger K, so the guess is a little high.
  k=$((n * 3 / 8 + 1))
  found=0
  refuted=$n
  while [ $((found + 1)) -lt "$refuted" ]; do
    "$lagzero" search exhaustive --ideal -n "$n" -k "$k" --json "$@" >"$result"
    [ "$(field complete)" = true ] || { echo "the search at N=$n, K=$k is incomplete" >&2; exit 1; }
    if [ "$(field optimal_count)" = 0 ]; then
      refuted=$k
      k=$((k - 1))
    else
      found=$k
      row="| $n | $k | $(field optimal_count) | \`$(field sequence)\` |"
      k=$((k + 1))
    fi
  done
  echo "$row"
  n=$((n + 4))
done
