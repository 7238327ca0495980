"""Running cases in separate processes, and keeping their figures and verdicts for a report."""

import json
import math
import os
import subprocess
import sys
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from linkviz.core.paths import SAMPLE_DATA
from linkviz.methods.registry import get_method

_PEER_MODULES = {
    "adaptive_level": "adaptive_cut",
    "adaptive_sampler": "adaptive_cut",
    "cdlib_lc": "cdlib",
}
_TIMEOUT_SECONDS = 600
_DEGREES = {"lfr": 10, "dense": 34}
_GENERATE = """
import sys, numpy
from linkviz import generate
path, links, degree = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
copies = max(links // 1_000_000, 1)  # past the generator's limit: copies, with 5% of links crossing
nodes = 2 * links // copies // degree
dense = {} if degree == 10 else {"max_degree": 5 * degree, "max_size": 6 * degree}
made = generate("lfr", nodes=nodes, degree=degree, overlapping=nodes // 10, **dense)
pairs, rng = numpy.tile(made.network.links, (copies, 1)), numpy.random.default_rng(0)
copy = numpy.arange(len(pairs)) * copies // len(pairs)
far = numpy.where(rng.random(len(pairs)) < 0.05, rng.integers(copies, size=len(pairs)), copy)
numpy.savetxt(path, pairs * copies + numpy.column_stack([copy, far]), fmt="%d")
"""


@dataclass(frozen=True)
class Run:
    label: str
    network: str
    seconds: float = math.nan
    cpu: float = math.nan
    bytes: float = math.nan
    answer: dict[str, Any] = field(default_factory=dict)
    failure: str = ""  # why there are no figures


@dataclass
class Bench:
    """`runs` and `verdicts` are the current suite's. A case runs once, however often used."""

    folder: Path
    runs: list[Run] = field(default_factory=list)
    verdicts: list[tuple[str, str, str]] = field(default_factory=list)
    sound: bool = True  # no case has crashed, and no answers have differed
    _done: dict[str, dict[str, Any]] = field(default_factory=dict)

    def time(self, label: str, network: str, job: str, **options: Any) -> Run:
        case = json.dumps([job, str(self.file(network)), options])
        if case not in self._done:
            print(f"{label} on {network}", file=sys.stderr, flush=True)
            missing = _missing(job, options)
            self._done[case] = {"failure": missing} if missing else self._work(case)
        run = Run(label, network, **self._done[case])
        if run not in self.runs:
            self.runs.append(run)
        return run

    def detect(self, method: str, network: str, **parameters: Any) -> Run:
        label = ", ".join([method, *(f"{name}={value}" for name, value in parameters.items())])
        return self.time(label, network, "detect", method=method, **parameters)

    def file(self, network: str) -> Path:
        """A bundled network, or a generated one of about N links: "lfr-N" or "dense-N"."""
        kind, _, links = network.partition("-")
        if kind not in _DEGREES:
            large = SAMPLE_DATA / "large" / f"{network}.txt.gz"
            return large if large.exists() else SAMPLE_DATA / f"{network}.gml"
        path = self.folder / f"{network}.txt"
        if not path.exists():
            # Not in this process, whose peak memory its children would inherit as their own.
            script = [sys.executable, "-c", _GENERATE]
            subprocess.run([*script, path, links, str(_DEGREES[kind])], check=True)
        return path

    def target(self, text: str, figure: str, met: bool, *runs: Run) -> None:
        if any(run.failure for run in runs):
            self.verdicts.append((text, "", "not measured"))
        else:
            self.verdicts.append((text, figure, "met" if met else "**missed**"))

    def faster(self, ours: Run, peer: Run, times: float) -> None:
        ratio = peer.seconds / ours.seconds
        text = f"{ours.label} on {ours.network}: at least {times:g}× the speed of {peer.label}"
        self.target(text, f"{ratio:,.{1 if ratio >= 1 else 2}f}×", ratio >= times, ours, peer)

    def grows(self, small: Run, large: Run, times: float) -> None:
        """A run that finds one community may have stopped early, so it says nothing of growth."""
        text = f"{small.label}, {small.network} to {large.network}: at most {times:g}× the CPU time"
        if any(run.answer.get("communities") == 1 for run in (small, large)):
            self.verdicts.append((text, "one community", "not measured"))
        else:
            ratio = large.cpu / small.cpu
            self.target(text, f"{ratio:.1f}×", ratio <= times, small, large)

    def in_time(self, run: Run, seconds: float) -> None:
        text = f"{run.label} on {run.network}: within {seconds:g} s"
        self.target(text, f"{run.seconds:.1f} s", run.seconds <= seconds, run)

    def within(self, run: Run, gigabytes: float) -> None:
        text = f"{run.label} on {run.network}: under {gigabytes:g} GB"
        self.target(text, f"{run.bytes / 1e9:.2f} GB", run.bytes < gigabytes * 1e9, run)

    def agree(
        self, ours: Run, peer: Run, key: str, below: float = 1e-9, above: float = 1e-9
    ) -> None:
        """Our answer must be the peer's: the same digest, or a score within the given margins."""
        if ours.failure or peer.failure:
            return
        mine, theirs = ours.answer[key], peer.answer[key]
        if key == "digest":
            same, what = mine == theirs, "the same communities as"
            figure = f"{ours.answer['communities']:,} and {peer.answer['communities']:,}"
        else:
            same, figure = -below <= mine - theirs <= above, f"{mine:.6f} and {theirs:.6f}"
            name = "EQ" if key == "eq" else key
            what = f"{name} within {below:g} of" if above == below else f"{name} no lower than"
        text = f"{ours.label} on {ours.network}: {what} {peer.label}"
        self.verdicts.append((text, figure, "agree" if same else "**differ**"))
        self.sound &= same

    def _work(self, case: str) -> dict[str, Any]:
        out = self.folder / "figures.json"
        command = [sys.executable, "-m", "tests.bench.speed.worker", case, str(out)]
        try:
            subprocess.run(
                command,
                check=True,
                capture_output=True,
                text=True,
                timeout=_TIMEOUT_SECONDS,
                env=os.environ | {"LINKVIZ_COMPILE": "1"},
            )
        except subprocess.TimeoutExpired:
            return {"failure": f"stopped after {_TIMEOUT_SECONDS} s"}
        except subprocess.CalledProcessError as error:
            print(error.stderr, file=sys.stderr)
            self.sound = False
            return {"failure": f"failed with exit status {error.returncode}"}
        return json.loads(out.read_text())


def _missing(job: str, options: dict[str, Any]) -> str:
    if job in _PEER_MODULES and not find_spec(_PEER_MODULES[job]):
        return 'not installed: pip install ".[peers]"'
    return "not installed" if job == "detect" and get_method(options["method"]).missing() else ""
