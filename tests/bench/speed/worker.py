"""One case, in a process of its own: `python -m tests.bench.speed.worker CASE OUT`."""

import json
import os
import pkgutil
import resource
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

from linkviz.core.errors import LimitError
from linkviz.core.paths import SAMPLE_DATA

_MOST_RUNS = 5
_ENOUGH_SECONDS = 3.0
_WARM_UP = SAMPLE_DATA / "celegans.gml"
_RSS_UNIT = 1 if sys.platform == "darwin" else 1024


def time_job(job: str, file: str, options: dict[str, Any]) -> dict[str, Any]:
    """The best of a few runs, each on a Network that has worked nothing out yet."""
    from linkviz import Network, read_network
    from tests.bench.speed.jobs import JOBS

    make = JOBS.get(job) or pkgutil.resolve_name(job)  # another benchmark's "module:function"
    make(read_network(_WARM_UP), **options).run()
    source = read_network(file)
    runs: list[tuple[float, float]] = []
    while len(runs) < _MOST_RUNS and sum(wall for wall, _ in runs) < _ENOUGH_SECONDS:
        run, answer = make(Network(source.nodes, source.links), **options)
        wall, cpu = time.perf_counter(), time.process_time()
        found = run()
        runs.append((time.perf_counter() - wall, time.process_time() - cpu))
        if len(runs) == 1:
            peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * _RSS_UNIT
            described = answer(found)
        del found
    seconds, cpu = min(runs)
    return {"seconds": seconds, "cpu": cpu, "bytes": peak, "answer": described}


def time_command(file: str, options: dict[str, Any]) -> dict[str, Any]:
    """`linkviz detect` from start to exit: reading, fitting, scoring and printing."""
    command = [
        sys.executable,
        "-m",
        "linkviz.cli",
        "detect",
        "--json",
        "--method",
        options["method"],
    ]
    subprocess.run([*command, _WARM_UP], check=True, stdout=subprocess.DEVNULL)
    before, wall = os.times(), time.perf_counter()
    printed = subprocess.run([*command, file], check=True, stdout=subprocess.PIPE).stdout
    seconds, after = time.perf_counter() - wall, os.times()
    scores = json.loads(printed)["scores"]
    return {
        "seconds": seconds,
        "cpu": sum(after[2:4]) - sum(before[2:4]),
        "bytes": resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * _RSS_UNIT,
        "answer": {"communities": scores["n_communities"], "eq": scores["eq"]},
    }


def main(case: str, out: str) -> None:
    job, file, options = json.loads(case)
    try:
        figures = time_command(file, options) if job == "command" else time_job(job, file, options)
    except LimitError as error:
        figures = {"failure": f"refused: {error}"}
    Path(out).write_text(json.dumps(figures))


if __name__ == "__main__":
    main(*sys.argv[1:])
