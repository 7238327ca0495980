"""Reading a network from a file of any supported format, or from another library's object."""

from dataclasses import replace
from pathlib import PurePosixPath
from typing import Any, NamedTuple

from linkviz.core.errors import InputError, LimitError, ParameterError
from linkviz.core.network import Network, counted
from linkviz.reading.build import build
from linkviz.reading.draft import listed
from linkviz.reading.filters import FILTERS, refine
from linkviz.reading.formats.in_memory import read_object
from linkviz.reading.formats.registry import FORMATS, identify
from linkviz.reading.formats.spec import Format
from linkviz.reading.node_tables import add_node_table
from linkviz.reading.opening import Content
from linkviz.reading.options import Findings, ReadOptions
from linkviz.reading.source import File, blaming, file_name, is_file, is_on_disk, load
from linkviz.reading.tables import doubts
from linkviz.reading.tables.separators import separator_name

# The options that every format takes.
COMMON_OPTIONS = (
    "format",
    "encoding",
    "part",
    *("nodes", "node_id", "label"),
    "directed",
    "repeats",
    "bipartite",
    *FILTERS,
)


class Read(NamedTuple):
    network: Network
    whole: Network  # before the filters; the same object if none changed anything
    content: Content


def read_network(file: File | Any, **options: Any) -> Network:
    """Read a network. Its `notes` say what was detected and changed.

    Parameters
    ----------
    file : path, open file or object
        A file in any supported format; or a networkx or igraph graph, a DataFrame, a scipy or
        numpy matrix, or pairs of names with or without a weight.
    **options
        These override a guess: `format`, `encoding`, `part`, `sheet`, `separator`, `skip_rows`,
        `comments`, `header`, `source`, `target`, `weight`, `split`, `missing`, `decimal`,
        `bipartite`, `label`. Sheets and columns go by name, or by number from 1. `nodes` is a node
        table (a file, a sheet or a zip's member) and `node_id` its column of ids. `correlation`
        ("pearson" or "spearman") links the rows of a table of measurements, or with `transpose`
        its columns. `directed=True` keeps direction, and `repeats`
        is "max", "sum", "mean" or "count". Then the filters apply, in this order: `project`,
        `negative`, `min_weight`, `min_abs_weight`, `strongest`, `ignore_weights`,
        `largest_component`.

    Returns
    -------
    Network

    Examples
    --------
    >>> from io import StringIO
    >>> network = read_network(StringIO("Source;Target;Weight\\n007;7;0,5\\n7;NA;2"))
    >>> network.nodes, network.weights.tolist()
    (('007', '7', 'NA'), [0.5, 2.0])
    """
    checked, findings = ReadOptions.checked(options), Findings()
    if isinstance(file, Network):
        if unused := [name for name in checked.changed() if name not in FILTERS]:
            raise ParameterError(f"A Network is read already, so {listed(unused)} cannot apply.")
        return refine(file, checked)
    if is_file(file):
        return read_file(file, checked, findings).network
    draft, name = read_object(file, _without_node_options(checked), findings)
    draft = add_node_table(draft, None, checked, findings)
    network = refine(build(draft, name, checked, findings), checked)
    network.notes += doubts.settle(findings, None)
    return network


def read_file(file: File, options: ReadOptions, findings: Findings) -> Read:
    with blaming(file):
        source = load(file, options, findings)

        def attempt(changes: dict[str, Any]) -> str:
            changed = ReadOptions.checked(options.changed() | changes)
            return _counts(refine(_read_whole(Content(source, changed, Findings())), changed))

        retry = attempt if len(source.data) <= doubts.MOST_BYTES_TO_RETRY else None
        content = Content(source, options, findings)
        try:
            whole = _read_whole(content)
        except (InputError, LimitError) as error:
            raise doubts.explain(error, findings, retry) from None
    network = refine(whole, options)
    network.notes += doubts.settle(findings, retry, _counts(network))
    network.origin = _origin(file, options)
    return Read(network, whole, content)


def _read_whole(content: Content) -> Network:
    options, findings = content.options, content.findings
    if options.min_weight is not None:
        findings.detected["min_weight"] = options.min_weight
    record = identify(content)
    try:
        _check_options(record, content)
        found = record.read(content)
    finally:
        _announce(record, content)
    if isinstance(found, Network):
        return found
    # A format that has labels of its own has used the option by now.
    for_nodes = replace(options, label=None) if "label" in record.options else options
    findings.detected["signed"] = found.weights is not None and bool((found.weights < 0).any())
    found = add_node_table(found, content.source, for_nodes, findings)
    return build(found, _title(content.source.name), options, findings)


def _without_node_options(options: ReadOptions) -> ReadOptions:
    return options if options.nodes is None else replace(options, label=None)


def _counts(network: Network) -> str:
    return f"{counted(network.n_nodes, 'node')} and {counted(network.n_links, 'link')}"


def _check_options(record: Format, content: Content) -> None:
    content.findings.detected["format"] = record.name
    taken = COMMON_OPTIONS + record.options
    if unused := [name for name in content.options.changed() if name not in taken]:
        raise ParameterError(
            f"The format is {record.title}, to which {listed(unused)} cannot apply. "
            "Leave it out, or set the format."
        )


def _announce(record: Format, content: Content) -> None:
    findings = content.findings
    facts = [f"Format: {FORMATS[findings.detected['format']].title}"]
    if encoding := findings.detected.get("encoding"):
        facts.append(f"encoding: {encoding}")
    if "separator" in record.options and (separator := findings.detected.get("separator")):
        facts.append(f"separator: {separator_name(separator)}")
    findings.notes.insert(0, "; ".join(facts) + ".")


def _title(name: str) -> str:
    path = PurePosixPath(name)
    # KONECT calls its files out.NAME.
    return path.suffix[1:] if path.stem == "out" and len(path.suffix) > 8 else path.stem


def _origin(file: File, options: ReadOptions) -> str:
    """The call that reads the network again, if every file that it would name is there."""
    files = [file, options.nodes] if hasattr(options.nodes, "read") else [file]
    found = all(is_on_disk(each) for each in files)
    return options.as_call("read_network", file_name(file)) if found else ""
