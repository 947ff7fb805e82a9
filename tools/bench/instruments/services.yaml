# Its actions are only for scripts/bench.
