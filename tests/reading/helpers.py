import io
import zipfile

import xlsxwriter

from linkviz.core.network import arcs
from linkviz.reading.read import read_network
from linkviz.reading.source import named


def read(content, name="net", **options):
    data = content.encode() if isinstance(content, str) else content
    return read_network(named(data, name), **options)


def links(network):
    """Each link as its sorted names, with its weight or None."""
    weights = [None] * network.n_links if network.weights is None else network.weights.tolist()
    ends = (tuple(sorted(network.nodes[end] for end in link)) for link in network.links)
    return dict(zip(ends, weights, strict=True))


def brief(network):
    """Such as "a-b=2 b-c x": links with any weights, then isolated nodes."""
    listed = [
        "-".join(ends) + ("" if weight is None else f"={weight:g}")
        for ends, weight in sorted(links(network).items())
    ]
    alone = [
        name for name, degree in zip(network.nodes, network.degrees, strict=True) if not degree
    ]
    return " ".join(listed + alone)


def arrows(network):
    """Such as "a>b b>a b>c"."""
    assert network.directed
    return " ".join(sorted(">".join(network.nodes[n] for n in arc) for arc in arcs(network)[0]))


def said(network):
    return " ".join(network.notes)


def zipped(members, compression=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", compression) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def workbook(**sheets):
    file = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "default_date_format": "d-mmm"}
    with xlsxwriter.Workbook(file, options) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return file.getvalue()
