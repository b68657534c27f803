trap 'echo trapped INT >> trace; exit 1' INT
trap 'echo trapped TERM >> trace; exit 1' TERM
: > pids

# One grandchild ignores both signals, and the other has lost its parent.
(trap '' INT TERM; sleep 600 & echo $! >> pids; wait) &
(sleep 600 & echo $! >> pids)
until [ "$(wc -l < pids)" -eq 2 ]; do sleep 0.05; done

sleep 600 &
echo started
wait
