"""`linkviz enrich`: the terms that each community holds more often than chance would give."""

from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from linkviz.analysis.comparison import describe, parse_settings
from linkviz.analysis.enrichment import BACKGROUNDS, check_background, enrichment_of, numbered
from linkviz.analysis.terms import load_terms
from linkviz.cli.columns import print_table
from linkviz.cli.common import (
    JsonFlag,
    Loaded,
    as_flags,
    print_json,
    progress_bar,
    reads_network,
    table_flags,
    take_prefixed,
)
from linkviz.core.errors import InputError, ParameterError
from linkviz.core.network import counted
from linkviz.export.files import write_bytes
from linkviz.export.spreadsheets import csv_bytes, xlsx_bytes
from linkviz.methods.detection import detect
from linkviz.methods.registry import get_method
from linkviz.reading.annotations import FORMATS
from linkviz.reading.draft import listed

_METHOD_HELP = "A method and any settings, as in 'lc prune=0.5'. By default a saved result, or elc."
_BACKGROUND_HELP = "; ".join(f"{name}: {meaning}" for name, meaning in BACKGROUNDS.items()) + "."
_TABLE_FLAGS = (
    ("annotation_gene", str, "COLUMN", "The annotations' column of genes."),
    ("annotation_term", str, "COLUMN", "Their column of terms."),
    *table_flags("annotation"),
)


@partial(reads_network, more=_TABLE_FLAGS)
def command(
    loaded: Loaded,
    annotations: Annotated[
        str, typer.Option(metavar="FILE", help="A file of annotations, or a node attribute.")
    ],
    ontology: Annotated[
        Path | None, typer.Option(metavar="FILE", help="An OBO file, to carry terms upward.")
    ] = None,
    annotation_format: Annotated[
        str | None, typer.Option(metavar="NAME", help=f"If misread: {', '.join(FORMATS)}.")
    ] = None,
    method: Annotated[str | None, typer.Option(metavar="NAME", help=_METHOD_HELP)] = None,
    background: Annotated[str, typer.Option(metavar="NAME", help=_BACKGROUND_HELP)] = "annotated",
    max_q: Annotated[
        float, typer.Option(metavar="Q", min=0, max=1, help="Print rows with q up to this.")
    ] = 0.05,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write every row as .csv or .xlsx.")
    ] = None,
    as_json: JsonFlag = False,
    **of_annotations: Any,
) -> None:
    """Test each community for each term, with Benjamini-Hochberg correction."""
    network = loaded.network
    check_background(background)
    name, values = parse_settings(method or "elc", get_method)
    if out and out.suffix.lower() not in (".csv", ".xlsx"):
        raise ParameterError(f"--out must end in .csv or .xlsx, not {out.name!r}.")
    is_attribute = annotations in network.attributes
    if not is_attribute and annotations.isidentifier() and not Path(annotations[:250]).exists():
        known = listed(list(network.attributes), 12) or "none"
        raise InputError(f"{annotations!r} is no file or node attribute. Attributes: {known}.")
    if out:
        also_read = (
            [] if is_attribute or not Path(annotations[:250]).exists() else [Path(annotations)]
        )
        loaded._replace(inputs=[*loaded.inputs, *also_read]).check_output(out)

    with progress_bar("Enrichment"):
        source = network.groups(annotations) if is_attribute else annotations
        options = take_prefixed(of_annotations, "annotation")
        terms = load_terms(network, source, ontology, annotation_format, **options)
        result = loaded.saved if loaded.saved and not method else detect(network, name, **values)
        found = enrichment_of(result, terms, background)
    loaded.notes.extend(as_flags(note, "annotation_") for note in found.notes)
    if out:
        table = numbered(found.table, result.names)
        is_csv = out.suffix.lower() == ".csv"
        write_bytes(csv_bytes(table) if is_csv else xlsx_bytes({"Enrichment": table}), out)
        loaded.notes.append(f"Wrote {out}.")

    rows = numbered(found.significant(max_q), result.names)
    if as_json:
        settings = {"method": result.method, "parameters": result.parameters}
        matched = {"matched": found.matched, "matched_share": found.matched_share}
        tests = {"background": found.background, "rows": rows.to_dict("records")}
        print_json({"network": loaded.describe(), **settings, **matched, **tests})
        return
    communities = counted(result.n_communities, "community", "communities")
    print(f"{describe(result.method, result.parameters)}: {communities}")
    print(f"Matched {found.matched:,} of {network.n_nodes:,} nodes ({found.matched_share:.1%}).")
    print(f"{found.background}\n{counted(len(rows), 'row')} with q up to {max_q:g}\n")
    lines = [
        [
            row.community,
            f"{row.overlap}/{row.community_size}",
            f"{row.term_size}/{row.background_size}",
            f"{row.p:.1e}",
            f"{row.q:.1e}",
            row.term if row.name == row.term else f"{row.term} {row.name}",
        ]
        for row in rows.itertuples()
    ]
    if lines:
        print_table([["Community", "Inside", "Background", "p", "q", "Term"], *lines], left=[5])
