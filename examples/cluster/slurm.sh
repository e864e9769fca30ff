#!/bin/sh
# Runs colour on a Slurm cluster, over as many job limits as it takes:
#
#   sbatch slurm.sh graph.col -k 9 --count
#
#SBATCH --ntasks=64
#SBATCH --time=04:00:00
#SBATCH --requeue
#SBATCH --open-mode=append

# Ten minutes short of the job's limit, so that colour stops by itself and saves.
seconds=${SECONDS_PER_RUN:-13800}
answer=answer-$SLURM_JOB_ID.json
checkpoint=search-$SLURM_JOB_ID

answer_is() { grep -qs "^{\"status\": \"$1\"" "$answer"; }

started=$(date +%s)
mpirun colour --mpi --threads 1 --time-limit "$seconds" --checkpoint "$checkpoint" \
  --json -o "$answer" "$@"
status=$?
elapsed=$(($(date +%s) - started))

case $status in
0)
  # A search for the fewest colours that runs out of time still gives its best colouring.
  if [ "$elapsed" -lt "${seconds%.*}" ] || ! answer_is feasible; then exit 0; fi
  ;;
2) exit 2 ;; # A mistake that another run would repeat.
3) ;;        # Out of time.
*)
  # mpirun gives 1 for troubles of its own too, so only the answer can say "no solution".
  if answer_is infeasible; then exit 1; fi
  # A rank or a machine was lost. With no checkpoint, the run may never have started.
  [ -f "$checkpoint" ] || exit 2
  ;;
esac
# A requeued job keeps its number, and so finds its checkpoint.
scontrol requeue "$SLURM_JOB_ID"
