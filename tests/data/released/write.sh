#!/bin/sh
# Wrote the files in this folder, with the first release's `vigor` on the PATH. They are evidence of
# what that release stored, so never write them with a later one.
set -eu
cd "$(dirname "$0")"
rm -rf automata journals printed protocol experiment
mkdir automata journals printed protocol

for format in json hoa; do
    vigor build --ltl 'GF a' --letters a,b -o automata/named.$format
    vigor build --ltl 'G(req -> F grant)' -o automata/propositions.$format
    vigor learn --ltl 'GF a & GF b' --letters a,b,c --algorithm membership --max-queries 12 \
        -o automata/unfinished.$format || [ $? = 4 ]
done

vigor learn --ltl 'G(req -> F grant)' --journal journals/spec.jsonl --stats stats.json
vigor learn --exec 'vigor serve automata/named.json --answers member' --tests 30 \
    --journal journals/program.jsonl
# A slip that is taken back, then answers until the guess is right.
printf '%s\n' n undo y n y y y | vigor learn --human --letters a,b --journal journals/person.jsonl

vigor learn --exec 'tee protocol/queries.jsonl | vigor serve automata/propositions.json'
cat >> protocol/queries.jsonl <<'END'
{"query": "member", "spoke": ["req & !grant"], "period": ["grant"]}
{"query": "congruent", "left": [], "right": ["req & !grant"]}
{"query": "predominant_suffix", "word": ["req & !grant", "grant"]}
END
vigor serve automata/propositions.json < protocol/queries.jsonl > protocol/answers.jsonl

while IFS=: read -r name arguments; do
    eval "vigor $arguments" > "printed/$name.jsonl"
done < commands.txt

for command in learn build value explain monitor advise serve run report completions; do
    flags=$(vigor $command --help | sed -nE 's/^ +((-[a-zA-Z]), )?(--[a-z-]+).*/\2 \3/p' | xargs)
    echo "$command: $flags"
done > flags.txt

vigor run experiment.toml --shard 0/2 --out experiment
rm -r experiment/plots experiment/report.html experiment/table.tex experiment/.lock
