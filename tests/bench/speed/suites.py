"""The cases and their targets. A suite's docstring is its heading in the report."""

import math

from linkviz.methods.registry import NAMES
from tests.bench.speed.bench import Bench

# At ten times the links, sorting and missing the processor's caches add to the tenfold work.
_MOST_GROWTH = 15
_SLOW = ("nmf", "nmfib", "ball", "ball-ib", "copra")


def lc(bench: Bench) -> None:
    """LC with its curves, beside adaptive-cut and cdlib"""
    for network in "power", "hep-th", "cond-mat", "astro-ph", "email-Enron":
        ours, peer = (
            bench.detect("lc", network),
            bench.time("adaptive-cut", network, "adaptive_level"),
        )
        bench.agree(ours, peer, "density")
        if network in ("cond-mat", "astro-ph"):
            bench.faster(ours, peer, 5)
    bench.within(bench.detect("lc", "email-Enron"), 1)
    ours, peer = bench.detect("lc", "cond-mat"), bench.time("cdlib", "cond-mat", "cdlib_lc")
    bench.agree(ours, peer, "density")
    bench.faster(ours, peer, 50)


def multilevel(bench: Bench) -> None:
    """The multi-level cut of a fitted tree, beside adaptive-cut's sampler"""
    for network in "power", "hep-th", "cond-mat":
        ours = bench.time("multi-level cut", network, "multilevel")
        peer = bench.time("adaptive-cut's sampler", network, "adaptive_sampler")
        bench.agree(ours, peer, "density", above=math.inf)
    bench.faster(ours, peer, 50)


def elc(bench: Bench) -> None:
    """ELC with its curves, beside a dense version"""
    for network in "power", "hep-th":
        ours = bench.detect("elc", network)
        peer = bench.time("dense ELC", network, "dense_version", method="elc")
        # Rounding breaks ties differently in the two, and the dense one scores only some levels.
        bench.agree(ours, peer, "eq", below=0.005, above=0.005)
    bench.faster(ours, peer, 20)
    bench.within(bench.detect("elc", "cond-mat"), 2)
    bench.within(bench.detect("elc", "astro-ph", linkage="single"), 2)


def ldc(bench: Bench) -> None:
    """LDC, beside a dense version"""
    for network in "power", "hep-th":
        ours = bench.detect("ldc", network)
        peer = bench.time("dense LDC", network, "dense_version", method="ldc")
        bench.agree(ours, peer, "digest")
    bench.faster(ours, peer, 20)
    bench.within(bench.detect("ldc", "cond-mat"), 2)


def dense(bench: Bench) -> None:
    """ELC on a dense network, beside a dense version"""
    ours = bench.detect("elc", "dense-17000")
    peer = bench.time("dense ELC", "dense-17000", "dense_version", method="elc")
    bench.agree(ours, peer, "eq", below=0.005, above=0.005)
    bench.faster(ours, peer, 25)


def hubs(bench: Bench) -> None:
    """ELC and LDC on networks with hubs, exact and approximate"""
    bench.in_time(bench.detect("elc", "astro-ph"), 30)
    bench.within(bench.detect("ldc", "astro-ph"), 2)
    for method in "elc", "ldc":
        bench.detect(method, "astro-ph", min_overlap=0.05)
        bench.within(bench.detect(method, "email-Enron", min_overlap=0.05), 4)


def cpm(bench: Bench) -> None:
    """Clique percolation, beside networkx's"""
    for network in "power", "hep-th", "cond-mat":
        ours = bench.detect("cpm", network, k=3)
        peer = bench.time("networkx's CPM", network, "networkx_cpm", k=3)
        bench.agree(ours, peer, "digest")
        bench.faster(ours, peer, 1)
    bench.within(bench.detect("cpm", "email-Enron", k=3), 2)


def power(bench: Bench) -> None:
    """Every method on the power grid, with its defaults"""
    runs = [run for method in NAMES if not (run := bench.detect(method, "power")).failure]
    slowest = max(runs, key=lambda run: run.seconds)
    figure = f"{slowest.seconds:.1f} s at most ({slowest.label})"
    bench.target("Each method on power: under a minute", figure, slowest.seconds < 60)


def million(bench: Bench) -> None:
    """A million links through the command line, from start to exit"""
    for method in "lc", "elpa", "seeded-em":
        label = f"linkviz detect --method {method}"
        bench.within(bench.time(label, "lfr-1000000", "command", method=method), 4)


def ten_million(bench: Bench) -> None:
    """Ten million links through the command line, from start to exit"""
    label = "linkviz detect --method lc"
    bench.within(bench.time(label, "lfr-10000000", "command", method="lc"), 4)


def growth(bench: Bench) -> None:
    """Ten times the links at the same degrees"""
    for method in NAMES:
        links = 2_000 if method in _SLOW else 10_000
        small, large = (bench.detect(method, f"lfr-{size}") for size in (links, 10 * links))
        bench.grows(small, large, _MOST_GROWTH)
    bench.grows(bench.detect("lc", "lfr-100000"), bench.detect("lc", "lfr-1000000"), _MOST_GROWTH)


SUITES = {
    suite.__name__: suite
    for suite in (lc, multilevel, elc, ldc, dense, hubs, cpm, power, million, ten_million, growth)
}
