"""What weights gain against known groups, and what the least overlap loses against the exact fit.

python -m tests.bench.extensions weights NETWORK GROUPS
python -m tests.bench.extensions approximation NETWORK
"""

import sys
import time

import numpy as np
from scipy.stats import entropy

import linkviz


def weights(file, groups_file):
    network = linkviz.read_network(file)
    groups = linkviz.read_groups(groups_file, network)
    for method in "lc", "elc", "ldc":
        for weighted in False, True:
            scores = linkviz.score(linkviz.detect(network, method, weighted=weighted), groups)
            shown = ", ".join(f"{name} {value:.4g}" for name, value in scores.items())
            print(f"{method}, weighted={weighted}: {shown}")


def approximation(file):
    network = linkviz.read_network(file)
    for method in "elc", "ldc":
        linkviz.detect(linkviz.load_sample("celegans"), method)  # compiles it
        for least in 0, 0.02, 0.05:
            began = time.process_time()
            result = linkviz.detect(network, method, min_overlap=least)
            seconds = time.process_time() - began
            if least == 0:
                exact = result.link_labels
            print(
                f"{method}, min_overlap={least}: {seconds:.1f} CPU seconds, "
                f"{result.n_communities} communities, EQ {linkviz.score(result)['eq']:.3f}, "
                f"NMI of the links with the exact fit {link_nmi(result.link_labels, exact):.2f}"
            )


def link_nmi(one, other):
    """Mutual information over the mean entropy. Unassigned links count as one group."""

    def bits(*labels):
        return entropy(np.unique(np.column_stack(labels), axis=0, return_counts=True)[1])

    return 2 - 2 * bits(one, other) / (bits(one) + bits(other))


if __name__ == "__main__":
    {"weights": weights, "approximation": approximation}[sys.argv[1]](*sys.argv[2:])
