#!/bin/sh
# every_kernel.sh DIR PROGRAM...: fills DIR with a small table from each kernel, for agree.py.
# Plain sh, because busybox runs it too.
set -eu

folder=$1
shift
rm -rf "$folder"
mkdir -p "$folder"
cd "$folder"
rows=37 # whole packs and a part of one, at any width

"$@" generate -n $rows --set r=60 --set q=uniform:0.3:0.95 --quiet -o generate.csv
"$@" generate -n $rows --set a=100 --set e=uniform:0.05:0.5 --set q=uniform:0.3:0.95 \
  --quiet -o ellipses.csv
"$@" generate -n $rows --set r=10 --set total_mass=60 --quiet -o close.csv
"$@" describe close.csv --columns all --quiet -o describe.csv
awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i }
  { print $at["q"], $at["chi1"], $at["chi2"], $at["r"], $at["chieff"], $at["kappa"] }' OFS=, \
  describe.csv >conserved.csv
"$@" describe conserved.csv --columns theta12 --quiet -o orient.csv
"$@" cycle generate.csv --steps 3 --columns theta_L --vectors --quiet -o cycle.csv
"$@" merge generate.csv --quiet -o merge.csv
"$@" evolve generate.csv --to 10,inf --method exact --quiet -o exact.csv
"$@" evolve generate.csv --to 10,inf --method rk45 --quiet -o rk45.csv
"$@" evolve generate.csv --to 30 --method orbit --columns t --quiet -o orbit.csv
"$@" evolve generate.csv --to 30 --method orbit --model lvk --quiet -o lvk.csv
"$@" evolve generate.csv --to inf --method accelerated --quiet -o accelerated.csv
"$@" evolve generate.csv --to inf --method accelerated --model lvk --quiet -o accelerated_lvk.csv
"$@" evolve close.csv --from 20Hz --to isco --model pesummary --columns t,final_spin,peak_luminosity \
  --quiet -o pesummary.csv
"$@" evolve ellipses.csv --to 60 --method orbit --columns t --quiet -o eccentric.csv
