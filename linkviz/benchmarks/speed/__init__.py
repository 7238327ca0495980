"""The speed benchmark: `python -m linkviz.benchmarks.speed`."""
