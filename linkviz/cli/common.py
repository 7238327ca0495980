"""What commands share: the FILE argument, the reader's options, known groups and --json."""

import ast
import inspect
import os
import re
import shlex
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import typer

from linkviz.cli.terminal import print_json, print_note, progress_bar
from linkviz.core.errors import InputError, LimitError, LinkvizError
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.export.saved import open_any
from linkviz.reading.draft import listed
from linkviz.reading.filters import FILTERS
from linkviz.reading.formats.registry import FORMATS
from linkviz.reading.groups import read_groups
from linkviz.reading.options import SEPARATORS, ReadOptions
from linkviz.reading.samples import SAMPLES, load_sample
from linkviz.reading.tables.layouts import LAYOUTS

__all__ = ["JsonFlag", "Loaded", "print_json", "print_note", "progress_bar", "reads_network"]

_SETTING = re.compile(r""",? ([a-z_]+)=(True|False|-?\d+|'(?:[^'\\]|\\.)*'|"[^"\\]*")""")
_ADVICE = re.compile(rf", set((?:{_SETTING.pattern})+)")

Command = Callable[..., None]
JsonFlag = Annotated[bool, typer.Option("--json", help="Print one JSON document instead of text.")]

# Name, type, what the help calls its value, and help.
Flag = tuple[str, type, str | None, str]


def table_flags(prefix: str) -> tuple[Flag, ...]:
    """The flags that say how a second table, of groups or annotations, is read."""
    return (
        (f"{prefix}_split", str, "MARK", "The mark between several names in a cell; '' for none."),
        (f"{prefix}_header", bool, None, "Whether its first row is a header."),
        (f"{prefix}_comments", bool, None, "Whether its lines that start with # are comments."),
        (f"{prefix}_separator", str, "MARK", "Its separator."),
        (f"{prefix}_sheet", str, "SHEET", "Its sheet."),
        (f"{prefix}_encoding", str, "NAME", "Its encoding."),
        (f"{prefix}_skip_rows", int, "N", "How many of its lines to skip."),
    )


def take_prefixed(values: dict[str, Any], prefix: str) -> dict[str, Any]:
    """Take one table's options out of a command's values, under the library's names."""
    names = [name for name in values if name.startswith(f"{prefix}_")]
    return {name.removeprefix(f"{prefix}_"): values.pop(name) for name in names}


def as_flags(message: str, prefix: str = "") -> str:
    """Reword a message's advice from keywords to flags.

    >>> as_flags("For a header (3 nodes and 2 links), set header=True, source='a b'.")
    "For a header (3 nodes and 2 links), add --header --source 'a b'."
    """

    def flag_of(setting: re.Match[str]) -> str:
        name, value = (prefix + setting[1]).replace("_", "-"), ast.literal_eval(setting[2])
        if isinstance(value, bool):
            return f" --{name}" if value else f" --no-{name}"
        return f" --{name} {shlex.quote(str(value))}"

    return _ADVICE.sub(lambda advice: ", add" + _SETTING.sub(flag_of, advice[1]), message)


_READER_FLAGS: tuple[Flag, ...] = (
    ("format", str, "NAME", f"The format of FILE: {', '.join(FORMATS)}."),
    ("encoding", str, "NAME", "Its encoding, such as utf-8, utf-16 or cp1252."),
    ("part", str, "PART", "A zip's member or a project's network, by name or number from 1."),
    ("sheet", str, "SHEET", "A workbook's sheet, by name or by number from 1."),
    ("separator", str, "MARK", f"One character, or {', '.join(SEPARATORS)}."),
    ("skip_rows", int, "N", "How many lines to skip at the top."),
    ("comments", bool, None, "Whether lines that start with # or % are comments."),
    ("header", bool, None, "Whether the first row is a header."),
    ("source", str, "COLUMN", "The column of one end, by heading or by number from 1."),
    ("target", str, "COLUMN", "The column of the other end; for adjlist, several, as 2,3,4."),
    ("weight", str, "COLUMN", "The column or link attribute that holds weights."),
    ("split", str, "MARK", "The mark between several names in a cell; '' for none."),
    ("missing", str, "NAME", "A name that stands for no node, such as NA; '' for none."),
    ("correlation", str, "KIND", "Link the rows of measurements by pearson or spearman."),
    ("transpose", bool, None, "Whether to correlate the columns instead of the rows."),
    ("decimal", str, "MARK", "The decimal mark: . or ,"),
    ("bipartite", bool, None, "Whether the two columns are different sides that reuse ids."),
    ("label", str, "NAME", "The attribute or node table column that names nodes, or id."),
    ("nodes", str, "TABLE", "A node table: a file, a sheet or a member of the zip."),
    ("node_id", str, "COLUMN", "The node table's column of the ids that the links use."),
    ("directed", bool, None, "Whether to keep the direction of links."),
    ("repeats", str, "RULE", "The weight of a repeated link: max, sum, mean or count."),
    ("negative", str, "RULE", "What to do with negative weights: drop, absolute or keep."),
    ("min_weight", float, "WEIGHT", "Leave out links that weigh less."),
    ("min_abs_weight", float, "WEIGHT", "Leave out links whose weight is nearer to 0."),
    ("strongest", int, "K", "Keep only the links among either end's K strongest."),
    ("project", str, "SIDE", "Keep one of two sides, left or right, linked by what they share."),
    ("ignore_weights", bool, None, "Read the links without weights."),
    ("largest_component", bool, None, "Keep only the largest component."),
    ("reference", str, "GROUPS", "Known groups to score against: a file or a node attribute."),
    ("reference_layout", str, "LAYOUT", f"How that file lists them: {', '.join(LAYOUTS)}."),
    ("reference_node", str, "COLUMN", "Its column of nodes."),
    ("reference_group", str, "COLUMN", "Its column of groups."),
    *table_flags("reference"),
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


def reads_network(command: Command, more: Iterable[Flag] = ()) -> Command:
    """Turn a command's first parameter, a Loaded, into FILE and the reader's options.

    `more` are further flags, which the command takes as **keywords. The notes are printed once the
    command has succeeded, so that a failure is one line.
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
    return declare(run, [file, *own, *(flag(*row) for row in (*more, *_READER_FLAGS))])


def is_sample(file: str) -> bool:
    """Whether FILE names a sample; a file of that name wins."""
    if file in SAMPLES and not _is_file(file):
        return True
    if file.isalnum() and not _is_file(file):
        raise InputError(f"There is no file or sample {file!r}. Samples: {', '.join(SAMPLES)}.")
    return False


def load(file: str, reference: str | None = None, **given: Any) -> Loaded:
    of_groups = take_prefixed(given, "reference")
    options = ReadOptions.checked(given)
    if is_sample(file):
        network, saved, groups = load_sample(file, **options.changed()), None, None
        reference = reference or SAMPLES[file].reference
    else:
        with progress_bar(Path(file).name), advising():
            network, saved, groups = open_any(file, options)
    notes = list(map(as_flags, network.notes))
    if reference in network.attributes:
        groups = network.groups(reference)
        notes.append(f"Known groups: the attribute {reference!r}.")
    elif reference is not None:
        if not _is_file(reference) and not re.search(r"[./\\]", reference):
            known = listed(list(network.attributes), 12) or "none"
            raise InputError(f"{reference!r} is no file or node attribute. Attributes: {known}.")
        with advising("reference_"):
            groups = found = read_groups(reference, network, **of_groups)
        notes += [f"Known groups: {as_flags(note, 'reference_')}" for note in found.notes]
    read = (file, reference, given.get("nodes"))
    return Loaded(network, groups, saved, notes, [Path(n) for n in read if n and _is_file(n)])


@contextmanager
def advising(prefix: str = "") -> Iterator[None]:
    try:
        yield
    except (InputError, LimitError) as error:
        raise type(error)(as_flags(str(error), prefix)) from None


def _is_file(name: str | Path) -> bool:
    # Path.is_file raises on a name that is too long.
    return os.path.isfile(name)  # noqa: PTH113
