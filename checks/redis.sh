#!/usr/bin/env bash
# Learns the transactions of a real Redis server, and checks them against what its manual promises.
# It starts a server of its own on loopback, and stops it. It needs redis-server 6.2 or later, and
# python3.
#
# Usage: checks/redis.sh VIGOR
set -euo pipefail
vigor=$(realpath "${1:?usage: checks/redis.sh VIGOR}")
cd "$(dirname "$0")/../examples/redis"
scratch=$(mktemp -d)
server=
trap '[ -z "$server" ] || { kill "$server"; wait "$server"; } || true; rm -rf "$scratch"' EXIT

fail() {
    echo "redis: $1" >&2
    exit 1
}

port=$(python3 -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])')
: > "$scratch/log"
redis-server --bind 127.0.0.1 --port "$port" --save '' --dir "$scratch" > "$scratch/log" &
server=$!
# Its own log, and not an answer on the port, shows that the server there is ours.
until grep -qi 'ready to accept connections' "$scratch/log"; do
    kill -0 "$server" || fail "the server did not start: $(cat "$scratch/log")"
    sleep 0.1
done

system=(--system "python3 adapter.py $port" --inputs-file inputs.txt --reset reset --timeout 60)
"$vigor" model "${system[@]}" --jobs 2 --journal "$scratch/journal" -o "$scratch/redis.dot" \
    --stats "$scratch/stats"

# The key holds our value or the rival's, and is unwatched, watched, or changed while watched: 6 states
# outside a transaction. Inside one there are 2 after a typo, 2 after such a change, 4 unwatched (a
# write is queued or not), and 3 watched, since queueing the value that the key has then never shows.
grep -q '"states":17,"rounds"' "$scratch/stats" || fail "the model has not 17 states"

# Plays inputs on the learned model, and compares the last output with the manual's.
expect() {
    local output
    output=$(tr ' ' '\n' <<< "$1" | "$vigor" serve "$scratch/redis.dot" | tail -n 1)
    [ "$output" = "$2" ] || fail "after \`$1\` the model says \`$output\`, not \`$2\`"
}
expect 'exec' error
expect 'multi multi' error
expect 'multi set rival_get' theirs
expect 'multi set exec rival_get' mine
expect 'multi set discard rival_get' theirs
expect 'multi set typo exec' refused
expect 'watch multi set exec' committed
expect 'watch multi set rival_set exec' aborted
expect 'watch rival_set unwatch multi exec' committed
expect 'watch rival_set multi exec multi exec' committed

verdicts() {
    python3 -c '
import json, sys
for result in map(json.loads, sys.stdin):
    print(result["requirement"], "holds" if result["holds"] else "fails")'
}
cat > "$scratch/expected" <<'END'
isolated holds
conflict_aborts holds
typo_refused holds
only_rivals_abort fails
retries_succeed fails
END
"$vigor" check requirements.ltl "$scratch/redis.dot" --json | verdicts | diff "$scratch/expected" -
"$vigor" check requirements.ltl "${system[@]}" --journal "$scratch/journal" --json |
    verdicts | diff "$scratch/expected" -
echo "redis: the model and the live server meet the same requirements"
