#!/bin/sh
# survey.sh FOLDER [SECONDS] colours each DIMACS graph in the folder, within 10 seconds unless given.
# Where the answer is proved, it then has a certificate written and checked, in as long again each.
# shellcheck source=tests/bench/public/common.sh
. "$(dirname "$0")/common.sh"
limit=${2:-10}

# certify FILE prints the verdict, the seconds to solve and write, those to check, and the bytes.
certify() {
  writing=$(measure --time-limit "$limit" --certificate "$scratch/certificate" "$1")
  checking=$(measure --time-limit "$limit" --verify "$scratch/certificate" "$1")
  verdict=$(jq -r 'if .certificate != "holds" then .certificate
    elif .status == "optimal" then "full" else "partial" end' "$scratch/answer")
  echo "$writing $checking $(wc -c <"$scratch/certificate")" |
    awk -v verdict="${verdict:-unchecked}" '{ print verdict, $4, $(NF - 3), $NF }'
}

graphs_named '*' "$1" | while read -r file; do
  figures=$(measure --time-limit "$limit" "$file")
  case $figures in optimal*) evidence=$(certify "$file") ;; *) evidence= ;; esac
  echo "$(basename "${file%.gz}" .col) $figures $evidence"
done | awk '
  BEGIN {
    row = "%-32s %-9s %5s %7s %7s %5s  %-11s %7s %7s %9s\n"
    printf row, "graph", "status", "lower", "colours", "seconds", "MB", "certificate", "write", "check", "bytes"
  }
  {
    printf row, $1, $2, $3, $4, $5, $7, $8, $9, $10, $11
    fflush()
    proved += $2 == "optimal"
    quick += $2 == "optimal" && $5 <= 1
    verdicts[$8]++
    if ($7 > memory) memory = $7
  }
  END {
    printf "%d graphs: %d proved, %d within 1 s; at most %d MB\n", NR, proved, quick, memory
    printf "certificates: %d in full, %d rejected\n", verdicts["full"], verdicts["rejected"]
    exit verdicts["rejected"] > 0
  }'
