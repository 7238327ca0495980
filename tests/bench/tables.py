"""CPU time and peak memory of reading large tables: `python -m tests.bench.tables [LINKS]`."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

GENES, SAMPLES, MODULES = 5000, 40, 50
# Each file is read in a process of its own, as peak memory never falls.
READ = """
import resource, sys, time, linkviz
read = linkviz.read_network
start = time.process_time()
network = read(sys.argv[1], **{options})
seconds, peak = time.process_time() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(f"{{network!r}} {options}: {{seconds:.1f}} s, {{peak / 2**20:.2f}} GB")
"""


def write_links(path, count, random):
    with path.open("w") as file:
        for done in range(0, count, 10**6):
            rows = random.integers(1, [count // 5, count // 5, 99], (min(10**6, count - done), 3))
            file.write("%d %d %d\n" * len(rows) % tuple(rows.ravel().tolist()))


def write_grid(path, labels, values):
    with path.open("w") as file:
        file.write(",".join(["", *labels]) + "\n")
        for gene, row in enumerate(values):
            file.write(f"G{gene}" + ",%.3f" * len(row) % tuple(row.tolist()) + "\n")


def main(links=10_000_000):
    random = np.random.default_rng(0)
    patterns = random.normal(size=(MODULES, SAMPLES))[random.integers(MODULES, size=GENES)]
    values = patterns + 0.7 * random.normal(size=patterns.shape)
    with tempfile.TemporaryDirectory() as name:
        edges, measured, matrix = (Path(name, n) for n in ("links", "measurements", "correlations"))
        write_links(edges, links, random)
        write_grid(measured, [f"s{sample}" for sample in range(SAMPLES)], values)
        write_grid(matrix, [f"G{gene}" for gene in range(GENES)], np.corrcoef(values))
        for path, options in (
            (edges, "dict()"),
            (measured, "dict()"),
            (matrix, "dict(strongest=5)"),
        ):
            subprocess.run([sys.executable, "-c", READ.format(options=options), path], check=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
