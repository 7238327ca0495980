"""Time linkviz beside its peers. Exits with 1 if a case fails or answers differ."""

import argparse
import os
import platform
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from linkviz.core.paths import SAMPLE_DATA
from tests.bench.speed.bench import Bench, Run
from tests.bench.speed.suites import SUITES

_RUN_COLUMNS = ("Case", "Network", "Seconds", "CPU seconds", "Peak MB", "Found")


def main(
    arguments: Sequence[str] | None = None,
    suites: Mapping[str, Callable[[Bench], None]] = SUITES,
    prog: str = "python -m tests.bench.speed",
) -> int:
    parser = argparse.ArgumentParser(prog, description=__doc__)
    parser.add_argument(
        "--only", nargs="+", choices=suites, default=list(suites), help="suites to run"
    )
    names = parser.parse_args(arguments).only
    if not (SAMPLE_DATA / "large").is_dir():
        parser.error("the large networks are not in the wheel; run this from a clone")
    began, verdicts = time.perf_counter(), Counter[str]()
    print(machine())
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder))
        for name in names:
            bench.runs, bench.verdicts = [], []
            suites[name](bench)
            print(f"\n### {suites[name].__doc__}\n")
            print(table(_RUN_COLUMNS, map(cells, bench.runs)), end="\n\n")
            print(table(("Target or check", "Figure", "Verdict"), bench.verdicts), flush=True)
            verdicts.update(verdict for *_, verdict in bench.verdicts)
    counts = ", ".join(f"{count} {verdict}" for verdict, count in verdicts.most_common())
    print(f"\nIn all: {counts}. The run took {(time.perf_counter() - began) / 60:.1f} minutes.")
    return 0 if bench.sound else 1


def machine() -> str:
    processor = platform.processor() or platform.machine()
    with suppress(OSError, IndexError):
        processor = Path("/proc/cpuinfo").read_text().split("model name")[1].splitlines()[0]
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    versions = [f"Python {platform.python_version()}"]
    for package in "numpy", "scipy", "numba", "networkx", "adaptive-cut", "cdlib":
        with suppress(PackageNotFoundError):
            versions.append(f"{package} {version(package)}")
    hardware = f"{processor.split(':')[-1].strip()}, {os.cpu_count()} cores, {memory:.0f} GiB"
    return f"{hardware}, {platform.system()}; {', '.join(versions)}."


def cells(run: Run) -> tuple[str, ...]:
    if run.failure:
        return run.label, run.network, "", "", "", run.failure
    shown = {"communities": "{:,} communities", "eq": "EQ {:.4f}", "density": "D {:.4f}"}
    found = ", ".join(
        form.format(run.answer[key]) for key, form in shown.items() if key in run.answer
    )
    figures = f"{run.seconds:.3g}", f"{run.cpu:.3g}", f"{run.bytes / 1e6:,.0f}"
    return run.label, run.network, *figures, found


def table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (heads, ["---"] * len(heads), *rows))


if __name__ == "__main__":
    sys.exit(main())
