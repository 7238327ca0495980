"""`linkviz detect`: run one method, print its scores and communities, and write files."""

import inspect
import sys
from contextlib import nullcontext
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any

import typer

from linkviz.cli.common import JsonFlag, Loaded, declare, flag, reads_network
from linkviz.cli.scales import around_elc, describe_ladder, notes_after_elc, print_ladder
from linkviz.cli.terminal import print_json, printable, progress_bar
from linkviz.core.errors import ParameterError
from linkviz.core.network import counted
from linkviz.core.parameters import Parameter
from linkviz.core.result import Result
from linkviz.export.files import write_bytes
from linkviz.export.write import EXPORTS, choose_export
from linkviz.methods.detection import detect
from linkviz.methods.registry import get_method, list_methods
from linkviz.methods.spec import Method
from linkviz.scores import SCORES, score

_COMMUNITIES_SHOWN = 20
_MEMBERS_SHOWN = 40
_ENDINGS = ", ".join(export.endings[0] for export in EXPORTS.values())


def _run(
    loaded: Loaded,
    method: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="One of `linkviz methods`; elc by default."),
    ] = None,
    out: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help=f"Write a file, by its ending: {_ENDINGS}. Repeatable."),
    ] = None,
    out_format: Annotated[
        str | None,
        typer.Option(metavar="NAME", help=f"Whatever the ending, write: {', '.join(EXPORTS)}."),
    ] = None,
    as_json: JsonFlag = False,
    **flags: Any,
) -> None:
    """Find communities, and print them with their scores.

    A saved analysis gives its own result, unless the method or a parameter is changed.
    """
    saved = loaded.saved
    spec = get_method(method or (saved.method if saved else "elc"))
    given = {name: _parse(spec, name, text) for name, text in flags.items() if text is not None}
    if saved is None and loaded.network.directed and spec.takes("directed"):
        given["directed"] = True  # the reader's flag serves the method too
    if out_format and not out:
        raise ParameterError("--out-format needs --out.")
    outputs = [(path, choose_export(path, out_format, spec.name)) for path in out or []]
    for path, _ in outputs:
        loaded.check_output(path)

    fresh = saved is None or saved.method != spec.name
    pointer = around_elc(loaded.network, given) if fresh and spec.name == "elc" else nullcontext()
    with pointer, progress_bar(spec.title):
        if saved is None or fresh:
            result = detect(loaded.network, spec.name, **given)
        else:
            result = _changed(saved, spec, given)
        scores = score(result, loaded.reference)
        for path, name in outputs:
            write_bytes(EXPORTS[name].make(result, reference=loaded.reference), path)

    for name, what in spec.ignores(loaded.network, result.parameters).items():
        hint = f" unless --{name.replace('_', '-')} is given" if spec.takes(name) else ""
        loaded.notes.append(f"{spec.title} ignores {what}{hint}.")
    if note := result.details.get("note"):
        loaded.notes.append(note)
    if spec.name == "elc":
        loaded.notes.extend(notes_after_elc(result))
    has_ladder = spec.family == "scales" and result.evidence is not None
    if as_json:
        settings = {"method": result.method, "parameters": result.parameters}
        found = {"scores": scores, "communities": _members(result)}
        ladder = {"scales": describe_ladder(result)} if has_ladder else {}
        print_json({"network": loaded.describe(), **settings, **found, **ladder})
    else:
        _print_scores(result, spec, scores)
        if has_ladder:
            print_ladder(result)
        _print_communities(result, abridged=bool(outputs) or sys.stdout.isatty())
    loaded.notes.extend(f"Wrote {path}." for path, _ in outputs)


def _parse(spec: Method, name: str, text: Any) -> Any:
    # Any method accepts a seed, so that a script can loop over methods.
    return (
        text if name == "seed" and not spec.takes(name) else spec.parameter(name).parse(str(text))
    )


def _changed(saved: Result, spec: Method, given: dict[str, Any]) -> Result:
    """A saved result with some parameters changed. A new fit or pick drops the old picks."""
    after = spec.revise(saved.parameters, given)
    if after == spec.resolve(saved.parameters):
        return saved
    return detect(saved.network, spec.name, **after)


def _members(result: Result) -> list[list[str]]:
    columns, names = result.membership.tocsc(), result.network.nodes
    members = [names[node] for node in columns.indices.tolist()]
    return [members[start:end] for start, end in pairwise(columns.indptr.tolist())]


def _print_scores(result: Result, spec: Method, scores: dict[str, float]) -> None:
    network = result.network
    sizes = f"{counted(network.n_nodes, 'node')}, {counted(network.n_links, 'link')}"
    changed = spec.changed(result.parameters).items()
    settings = "".join(f", {name}={spec.parameter(name).format(value)}" for name, value in changed)
    print(f"{printable(network.name)}: {sizes}\n{spec.title}{settings}\n")
    for name, value in scores.items():
        number = f"{value:.4f}" if isinstance(value, float) else f"{value:,}"
        print(f"{SCORES[name].label:<18}{number:>9}")
    print()


def _print_communities(result: Result, *, abridged: bool) -> None:
    communities = _members(result)
    shown = communities[:_COMMUNITIES_SHOWN] if abridged else communities
    for number, members in enumerate(shown, 1):
        names = members[:_MEMBERS_SHOWN] if abridged else members
        more = f" and {len(members) - len(names):,} more" if len(names) < len(members) else ""
        print(f"{number} ({counted(len(members), 'node')}): {printable(', '.join(names))}{more}")
    if len(shown) < len(communities):
        print(f"and {len(communities) - len(shown):,} more; --out and --json give them all.")


def _parameter_flags() -> list[inspect.Parameter]:
    """One flag for each parameter name in the registry."""
    takers: dict[str, dict[str, Parameter]] = {}
    for method in list_methods():
        for parameter in method.parameters:
            takers.setdefault(parameter.name, {})[method.name] = parameter
    takers.pop("directed", None)  # the reader has this flag
    flags = []
    for name, by_method in takers.items():
        methods_by_help: dict[str, list[str]] = {}
        for method_name, parameter in by_method.items():
            methods_by_help.setdefault(parameter.help, []).append(method_name)
        text = " ".join(f"{', '.join(names)}: {line}" for line, names in methods_by_help.items())
        first = next(iter(by_method.values()))
        flags.append(flag(name, bool if first.kind == "bool" else str, "VALUE", text))
    return flags


command = reads_network(
    declare(_run, [*inspect.signature(_run).parameters.values(), *_parameter_flags()])
)
