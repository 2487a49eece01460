#!/bin/sh
# Writes the files that stand for a release, with that release's command, into the current folder.
# test_released.py checks every later build against them, so they are never written again.
#
#   record.sh COMMAND
set -eu
softmhv=${1:?usage: record.sh COMMAND}
data=$(dirname "$0")/../../examples/data
model='--n 60 --k 4 --p 0.3 --q 0.05 --pcc 2 --shuffle'
# shellcheck disable=SC2086
{
    "$softmhv" generate $model --output from-one.col --truth truth.csv
    "$softmhv" generate $model --index-base 0 --output from-zero.col
}
"$softmhv" generate --n 700 --k 5 --p 0.012 --q 0.001 --pcc 4 --shuffle --output sparse.col
"$softmhv" solve from-one.col --algorithm lmc --output numbered.csv
"$softmhv" solve "$data/pantry.csv" --labels "$data/pantry-labels.csv" --algorithm communities \
    --output named.csv
printf 'vertex,colour\n1,NA\n2,NA\n3,unknown\n4,-1\n5,0\n6,=x\n' |
    "$softmhv" solve from-one.col --labels - --missing "" --algorithm lmc --output odd-colours.csv
"$softmhv" experiment --count 6 --seed 3 --algorithms greedy,lmc+ls --output experiment.csv
head -c 1000 experiment.csv >experiment-cut.csv

if [ "$("$softmhv" --version)" != 'softmhv 1.0.0' ]; then
    "$softmhv" solve sparse.col --rho 0.8 --time-limit 0.1 --trace trace.csv
    "$softmhv" communities "$data/pantry.csv" --labels "$data/pantry-labels.csv" \
        --probabilities probabilities.csv
    for shard in 1 2; do
        "$softmhv" experiment --count 6 --seed 3 --algorithms greedy,lmc+ls --shard $shard/2 \
            --output shard-$shard.csv
    done
fi

case $("$softmhv" --version) in *' 1.0.0' | *' 1.1.0') ;; *)
    cp "$data/class.csv" sheet.csv
    cp "$data/class-apart.csv" apart.csv
    printf 'Alder,Rowan\n' >together.csv
    printf 'Aspen,1\n' >forbid.csv
    printf 'Bay,2\n' >needs.csv
    printf '1,5,7\n2,5,7\n3,5,7\n4,5,7\n' >sizes.csv
    "$softmhv" groups sheet.csv --groups 4 --sizes sizes.csv --spread sheet.csv --spread-slack 1 \
        --apart apart.csv --together together.csv --forbid forbid.csv --needs needs.csv \
        --output groups.csv --json >groups-report.json
    ;;
esac

echo 'graph,algorithm,order,seed,cksum' >colourings.csv
for graph in from-one.col sparse.col; do
    for algorithm in random greedy ngc growth lmc ls rls els random+rls lmc+els memetic ce-ls; do
        for run in ascending,0 ascending,1 random,2; do
            sum=$("$softmhv" solve $graph --rho 0.6 --algorithm $algorithm --order "${run%,*}" \
                --seed "${run#*,}" --output - 2>/dev/null | cksum)
            echo "$graph,$algorithm,$run,${sum% *}" >>colourings.csv
        done
    done
done
