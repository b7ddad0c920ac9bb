#!/bin/sh
# Runs an experiment as a Slurm array, then merges its shards into OUT:
#
#     experiments/slurm/array.sh CONFIG OUT SHARDS [SBATCH OPTION]...
#
# The options, such as --cpus-per-task=8 or --time=2:00:00, go to both jobs, except that
# --dependency and --array (as in --array=0-15%4) are for the array alone. The nodes must see
# CONFIG, its targets and OUT at the same paths. Set VIGOR if the program is not on the PATH.
# After a job was cut short, the same command resumes. It prints the id of the job that merges.
set -eu

if [ $# -lt 3 ] || ! [ "$3" -gt 0 ] 2>/dev/null; then
    echo "usage: $0 CONFIG OUT SHARDS [SBATCH OPTION]..." >&2
    exit 2
fi
config=$1 out=$2 shards=$3 vigor=${VIGOR:-vigor}
shift 3

# A mistake in the config should show here, not in every task's log.
"$vigor" run "$config" --dry-run >/dev/null
mkdir -p "$out/slurm"

# The jobs get their arguments through the environment, so no path is ever parsed as shell code.
export VIGOR="$vigor" VIGOR_CONFIG="$config" VIGOR_OUT="$out" VIGOR_SHARDS="$shards"
logs=$(printf '%s/slurm' "$out" | sed 's/%/%%/g')

array=$(sbatch --parsable --export=ALL --job-name=vigor-run --array="0-$((shards - 1))" \
    --output="$logs/shard-%a.log" "$@" <<'JOB'
#!/bin/sh
exec "$VIGOR" run "$VIGOR_CONFIG" --out "$VIGOR_OUT/shard-$SLURM_ARRAY_TASK_ID" \
    --shard "$SLURM_ARRAY_TASK_ID/$VIGOR_SHARDS" --jobs "${SLURM_CPUS_PER_TASK:-1}"
JOB
)

# Drop --array and --dependency, in every spelling that sbatch takes: they would start several
# merges at once, or one before the shards end.
is_value=false
for option do
    shift
    if $is_value; then
        is_value=false
        continue
    fi
    case $option in
        --ar*=* | --dep*=* | -[ad]?*) ;;
        --ar* | --dep* | -[ad]) is_value=true ;;
        *) set -- "$@" "$option" ;;
    esac
done
unset SBATCH_ARRAY_INX

# It runs however the shards end, and names the runs that are missing.
sbatch --parsable --export=ALL --job-name=vigor-report --output="$logs/report.log" "$@" \
    --dependency="afterany:${array%%;*}" <<'JOB'
#!/bin/sh
exec "$VIGOR" report "$VIGOR_OUT"/shard-* --out "$VIGOR_OUT" --strict
JOB
