#!/bin/sh
# Ranks the designs of design.sbatch by their 4-, 6- and 8-cycles, and copies the first to best.json.
# It needs jq.
#SBATCH --job-name=mdsc-best
#SBATCH --time=0:10:00
set -eu

for file in seed-*.json; do
    mdsc count "$file" --json | jq -r --arg file "$file" '[.cycles["4", "6", "8"], $file] | @tsv'
done | sort -k1,1g -k2,2g -k3,3g > ranking.tsv
# Unlike cp, this keeps an earlier best.json.
mdsc export "$(head -n 1 ranking.tsv | cut -f 4)" --format json -o best.json
