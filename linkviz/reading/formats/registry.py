"""Every format that is read, in the order in which each may claim a file."""

from linkviz.core.errors import ParameterError
from linkviz.reading.formats import tabular
from linkviz.reading.formats.binary import npz
from linkviz.reading.formats.foreign import refuse_foreign_text
from linkviz.reading.formats.json import cx, kumu, node_link, vosviewer
from linkviz.reading.formats.markup import graphml, xgmml
from linkviz.reading.formats.spec import Format
from linkviz.reading.formats.text import dl, dot, gdf, gml, lgl, metis, mtx, pajek, sif
from linkviz.reading.opening import Content

_RECORDS = (
    npz.FORMAT,
    graphml.GRAPHML,
    graphml.GEXF,
    xgmml.FORMAT,
    mtx.FORMAT,
    pajek.FORMAT,
    gml.FORMAT,
    dl.FORMAT,
    gdf.FORMAT,
    dot.FORMAT,
    cx.FORMAT,
    vosviewer.FORMAT,
    kumu.FORMAT,
    node_link.FORMAT,
    lgl.FORMAT,
    metis.FORMAT,
    sif.FORMAT,
    *tabular.FORMATS,  # last, as nearly any text passes for a table
)
FORMATS = {record.name: record for record in (*tabular.FORMATS[::-1], *_RECORDS)}


def identify(content: Content) -> Format:
    """The format that was asked for, or else the one that the content shows."""
    if (name := content.options.format) is not None:
        if name not in FORMATS:
            raise ParameterError(f"format must be one of {', '.join(FORMATS)}, not {name[:60]!r}.")
        return FORMATS[name]
    if marked := next((record for record in _RECORDS if record.marked(content)), None):
        return marked
    refuse_foreign_text(content.start, content.xml_root)
    return next(record for record in _RECORDS if record.resembles(content))
