"""What commands share: the FILE argument, the reader's options, known groups and --json."""

import inspect
import os
import re
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import typer

from linkviz.cli.terminal import print_json, print_note, progress_bar
from linkviz.core.errors import InputError, LinkvizError
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.reading.draft import listed
from linkviz.reading.filters import FILTERS
from linkviz.reading.groups import read_groups
from linkviz.reading.options import FORMATS, SEPARATORS, ReadOptions
from linkviz.reading.read import open_any
from linkviz.reading.samples import SAMPLES, load_sample

__all__ = ["JsonFlag", "Loaded", "print_json", "print_note", "progress_bar", "reads_network"]

Command = Callable[..., None]
JsonFlag = Annotated[bool, typer.Option("--json", help="Print one JSON document instead of text.")]

# Name, type, what the help calls its value, and help.
_READER_FLAGS: tuple[tuple[str, type, str | None, str], ...] = (
    ("format", str, "NAME", f"The format of FILE: {', '.join(FORMATS)}."),
    ("encoding", str, "NAME", "Its encoding, such as utf-8, utf-16 or cp1252."),
    ("part", str, "PART", "A zip's member or a project's network, by name or number from 1."),
    ("sheet", str, "SHEET", "A workbook's sheet, by name or by number from 1."),
    ("separator", str, "MARK", f"One character, or {', '.join(SEPARATORS)}."),
    ("skip_rows", int, "N", "How many lines to skip at the top."),
    ("comments", bool, None, "Whether lines that start with # or % are comments."),
    ("header", bool, None, "Whether the first row is a header."),
    ("source", str, "COLUMN", "The column of one end, by heading or by number from 1."),
    ("target", str, "COLUMN", "The column of the other end."),
    ("weight", str, "COLUMN", "The column or link attribute that holds weights."),
    ("decimal", str, "MARK", "The decimal mark: . or ,"),
    ("bipartite", bool, None, "Whether the two columns are different sides that reuse ids."),
    ("label", str, "NAME", "The node attribute that names nodes, or id."),
    ("nodes", str, "TABLE", "A node table: a file, a sheet or a member of the zip."),
    ("directed", bool, None, "Whether to keep the direction of links."),
    ("repeats", str, "RULE", "The weight of a repeated link: max, sum, mean or count."),
    ("min_weight", float, "WEIGHT", "Leave out links that weigh less."),
    ("min_abs_weight", float, "WEIGHT", "Leave out links whose weight is nearer to 0."),
    ("project", str, "SIDE", "Keep one of two sides, left or right, linked by what they share."),
    ("ignore_weights", bool, None, "Read the links without weights."),
    ("largest_component", bool, None, "Keep only the largest component."),
    ("reference", str, "GROUPS", "Known groups to score against: a file or a node attribute."),
    ("reference_layout", str, "LAYOUT", "rows (node,group) or lines (one group to a line)."),
)


class Loaded(NamedTuple):
    network: Network
    reference: dict[str, frozenset[str]] | None
    saved: Result | None  # the result in a saved analysis
    notes: list[str]  # on the network and the groups
    inputs: list[Path]  # the files that were read

    def print_notes(self) -> None:
        sys.stdout.flush()
        for note in self.notes:
            print_note(note)

    def check_output(self, path: Path) -> None:
        """Refuse, before any long work, a path that cannot or should not be written."""
        if not os.path.isdir(path.parent):  # noqa: PTH112
            raise LinkvizError(f"Cannot write {path}. There is no folder {path.parent}.")
        if _is_file(path) and any(path.samefile(read) for read in self.inputs):
            raise LinkvizError(f"Will not write over {path}, which is being read. Change --out.")

    def describe(self) -> dict[str, Any]:
        """The "network" part of a command's JSON."""
        network = self.network
        sizes = {"nodes": network.n_nodes, "links": network.n_links}
        return {"name": network.name, **sizes, "notes": self.notes}


def flag(name: str, kind: type, value_name: str | None, text: str) -> inspect.Parameter:
    """An option that is None unless given. A bool has a --no- form too."""
    option = "--" + name.replace("_", "-")
    if kind is bool and name not in FILTERS:
        option += "/--no-" + option[2:]
    info = typer.Option(option, metavar=value_name, help=text, show_default=False)
    return inspect.Parameter(
        name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=Annotated[kind | None, info]
    )


def declare(function: Command, parameters: Iterable[inspect.Parameter]) -> Command:
    """Have typer see these parameters on a function that takes **keywords."""
    keywords = [p.replace(kind=p.KEYWORD_ONLY) for p in parameters if p.kind != p.VAR_KEYWORD]
    function.__signature__ = inspect.Signature(keywords)  # type: ignore[attr-defined]
    function.__annotations__ = {p.name: p.annotation for p in keywords}
    return function


def reads_network(command: Command) -> Command:
    """Turn a command's first parameter, a Loaded, into FILE and the reader's options.

    The notes are printed once the command has succeeded, so that a failure is one line.
    """

    def run(file: str, **values: Any) -> None:
        options = {name: values.pop(name) for name, *_ in _READER_FLAGS}
        loaded = load(file, **options)
        command(loaded=loaded, **values)
        loaded.print_notes()

    run.__doc__ = command.__doc__
    text = "A network file, a saved analysis, or the name of a sample such as karate."
    file = inspect.Parameter(
        "file",
        inspect.Parameter.KEYWORD_ONLY,
        annotation=Annotated[str, typer.Argument(metavar="FILE", help=text)],
    )
    _, *own = inspect.signature(command, eval_str=True).parameters.values()
    return declare(run, [file, *own, *(flag(*row) for row in _READER_FLAGS)])


def is_sample(file: str) -> bool:
    """Whether FILE names a sample; a file of that name wins."""
    if file in SAMPLES and not _is_file(file):
        return True
    if file.isalnum() and not _is_file(file):
        raise InputError(f"There is no file or sample {file!r}. Samples: {', '.join(SAMPLES)}.")
    return False


def load(
    file: str, reference: str | None = None, reference_layout: str | None = None, **given: Any
) -> Loaded:
    options = ReadOptions.checked(given)
    if is_sample(file):
        network, saved, groups = load_sample(file, **options.changed()), None, None
        reference = reference or SAMPLES[file].reference
    else:
        with progress_bar(Path(file).name):
            network, saved, groups = open_any(file, options)
    notes = list(network.notes)
    if reference in network.attributes:
        groups = network.groups(reference)
        notes.append(f"Known groups: the attribute {reference!r}.")
    elif reference is not None:
        if not _is_file(reference) and not re.search(r"[./\\]", reference):
            known = listed(list(network.attributes), 12) or "none"
            raise InputError(f"{reference!r} is no file or node attribute. Attributes: {known}.")
        groups = found = read_groups(reference, network, layout=reference_layout)
        notes += [f"Known groups: {note}" for note in found.notes]
    inputs = [
        Path(name) for name in (file, reference, given.get("nodes")) if name and _is_file(name)
    ]
    return Loaded(network, groups, saved, notes, inputs)


def _is_file(name: str | Path) -> bool:
    # Path.is_file raises on a name that is too long.
    return os.path.isfile(name)  # noqa: PTH113
