"""What every other part builds on: networks, results, errors, kernels, caches and progress."""
