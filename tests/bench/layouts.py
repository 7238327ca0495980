"""How well the map shows neighbours, beside fa2: `python -m tests.bench.layouts [FILE ...]`."""

import sys
import time

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

import linkviz
from tests.support import ROOT

BUNDLED = (
    "tests/data/planted/mixed.txt",
    "sample_data/power.gml",
    "sample_data/large/cond-mat.txt.gz",
)


def recall(network, points):
    """Of a node's k nearest points, the share that are among its k neighbours (k up to 100)."""
    wanted = np.minimum(network.degrees, 100)
    nearest = KDTree(points).query(points, k=int(wanted.max()) + 1)[1][:, 1:]
    nodes, ranks = np.nonzero(np.arange(nearest.shape[1]) < wanted[:, None])
    hits = network.adjacency[nodes, nearest[nodes, ranks]]
    return float((np.bincount(nodes, hits) / wanted).mean())


def together(network, points, groups):
    """Of a node's 10 nearest points, the share that have a known group in common with it."""
    held = np.array([[node in group for group in groups.values()] for node in network.nodes])
    nearest = KDTree(points).query(points, k=11)[1][:, 1:]
    return float((held[:, None] & held[nearest]).any(axis=2).mean())


def force_atlas(network):
    from fa2 import ForceAtlas2

    matrix = sparse.csr_matrix(network.adjacency, copy=True)
    return np.array(ForceAtlas2(verbose=False, seed=0).forceatlas2(matrix, iterations=200))


def main(files):
    linkviz.positions(linkviz.load_sample("football"))  # compiles
    print("| Network | Layout | Recall | Together | CPU s |\n|---|---|---|---|---|")
    for file in files:
        network = linkviz.read_network(file, largest_component=True)
        known = str(file).removesuffix(".txt") + ".groups.txt"
        groups = linkviz.read_groups(known, network) if (ROOT / known).exists() else None
        for name, lay_out in (("linkviz", linkviz.positions), ("fa2", force_atlas)):
            started = time.process_time()
            points = lay_out(network)
            seconds = time.process_time() - started
            shared = f"{together(network, points, groups):.2f}" if groups else ""
            found = recall(network, points)
            print(
                f"| {network.name} | {name} | {found:.2f} | {shared} | {seconds:.2f} |", flush=True
            )


if __name__ == "__main__":
    main(sys.argv[1:] or [ROOT / name for name in BUNDLED])
