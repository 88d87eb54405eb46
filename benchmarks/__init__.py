"""The benchmark of docs/performance.md. `scripts/benchmark` runs it."""
