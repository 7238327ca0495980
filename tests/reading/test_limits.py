import gzip
import io
import zipfile

import pandas as pd
import pytest
import xlsxwriter

from linkviz import InputError, LimitError, read_network
from linkviz.core import progress
from linkviz.reading import draft, source
from linkviz.reading.formats import builder
from linkviz.reading.formats.binary import archives, books
from linkviz.reading.formats.json import parsing
from tests.reading.helpers import brief, read, zipped


@pytest.fixture
def small_limits(monkeypatch):
    monkeypatch.setattr(source, "MAX_FILE_BYTES", 2**20)
    monkeypatch.setattr(archives, "MAX_UNPACKED_BYTES", 2**21)


def test_an_oversized_file_is_refused_by_its_size(tmp_path, small_limits):
    path = tmp_path / "big.csv"
    path.write_bytes(b"a,b\n" * (2**18 + 1))
    with pytest.raises(LimitError, match=r"big\.csv.*limit of 1 MB"):
        read_network(path)


def test_a_stream_is_not_read_far_past_the_limit(small_limits):
    stream = io.BytesIO(b"a,b\n" * 2**21)
    with pytest.raises(LimitError):
        read_network(stream)
    assert stream.tell() <= 2**21


def test_archives_that_unpack_to_too_much(small_limits):
    content = b"a,b\n" * 2**20
    for member in ("net.csv", "xl/workbook.xml"):
        file = io.BytesIO()
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(member, content)
        with pytest.raises(LimitError, match="unpacks to more"):
            read(file.getvalue())
    # The small last member hides the total from gzip's own size field.
    with pytest.raises(LimitError, match="unpacks to more"):
        read(gzip.compress(content) + gzip.compress(b"a,b"))


def test_one_far_cell_does_not_blow_up_a_sheet():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["a", "b"])
        sheet.write(99_999, 299, "x")
    with pytest.raises(LimitError, match="100,000 rows and 300 columns"):
        read(file.getvalue())


@pytest.mark.parametrize(
    "text",
    [
        "graph [" + "x [" * 5000,
        "<graphml>" + "<graph><node>" * 5000,
        "<gexf>" + "<a>" * 5000,
        "[" * 100_000,
        "a b " * 600_000,
        "source,target" + ",x" * 1000 + "\na,b",
        "<graphml>" + "".join(f'<key id="{n}"/>' for n in range(1001)),
        "*Vertices 99999999999\n*Edges\n1 2",
        "%%MatrixMarket matrix coordinate pattern general\n99999999999 99999999999 1\n1 2",
        "%%MatrixMarket matrix array real general\n99999 99999\n1",
    ],
    ids=lambda text: text[:12],
)
def test_deep_nesting_and_huge_declared_sizes(text):
    with pytest.raises(LimitError):
        read(text)


def sheet_of(text, rows):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.add_worksheet().write_column(0, 0, [text] * rows)
    return file.getvalue()


def ods(rows):
    manifest = {"META-INF/manifest.xml": "<manifest:manifest/>"}
    content = (
        f'<office:spreadsheet><table:table table:name="s">{rows}</table:table></office:spreadsheet>'
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, **manifest, "content.xml": content}, zipfile.ZIP_STORED)


def ods_row(text, rows=1, columns=1):
    return (
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell '
        f'table:number-columns-repeated="{columns}" office:value-type="string">'
        f"<text:p>{text}</text:p></table:table-cell></table:table-row>"
    )


def test_a_text_stored_once_counts_for_every_cell(monkeypatch):
    monkeypatch.setattr(books, "MAX_CHARACTERS", 10_000)
    monkeypatch.setattr(archives, "MAX_UNPACKED_BYTES", 50_000)
    assert books.open_book(sheet_of("x" * 1000, 9)).rows("Sheet1")[8] == ["x" * 1000]
    for data in (sheet_of("x" * 1000, 11), ods(ods_row("x" * 1000, 11))):
        with pytest.raises(LimitError, match="characters or more"):
            books.open_book(data)
    with pytest.raises(LimitError, match="unpacks to more"):
        read(pd.DataFrame({"a": ["x" * 1000] * 51, "b": "y"}).to_parquet())


def test_repeats_in_an_ods_count_unless_they_are_empty():
    repeated = 'table:number-rows-repeated="1048575"'
    empty = f"<table:table-row {repeated}><table:table-cell/></table:table-row>"
    assert books.open_book(ods(ods_row("a", 1, 2) + empty)).rows("s") == [["a", "a"]]
    with pytest.raises(LimitError, match="1,000,000 rows and 16,000 columns"):
        books.open_book(ods(ods_row("a", 10**6, 16_000)))


def test_defaults_count_as_attributes_before_they_are_filled_in(monkeypatch):
    monkeypatch.setattr(builder, "MAX_ATTRIBUTE_CELLS", 20_000)
    keys = "".join(f'<key id="{n}" for="node"><default>1</default></key>' for n in range(10))
    nodes = "".join(f'<node id="{n}"/>' for n in range(5000))
    # The file is cut short, so a check at its end would never be reached.
    with pytest.raises(LimitError, match="10 kinds of attribute"):
        read(f"<graphml>{keys}<graph>{nodes}")


def test_json_is_measured_before_it_is_parsed(monkeypatch):
    monkeypatch.setattr(parsing, "MAX_PARSED_BYTES", 10_000)
    with pytest.raises(LimitError, match="JSON objects"):
        read("[" + "{}," * 100)


@pytest.mark.parametrize(
    "start", ["*Vertices 2\n*Edgeslist\n1", "a pp", "dl n=2 format=nodelist1\ndata:\n1"]
)
def test_long_lists_of_neighbours_are_counted_before_they_are_read(start, monkeypatch):
    monkeypatch.setattr(draft, "MAX_LINKS", 50)
    with pytest.raises(LimitError, match="at least"):
        read(start + " x" * 100, "x.sif")


def test_one_dot_statement_cannot_stand_for_too_many_links():
    names = " ".join(map(str, range(5000)))
    with pytest.raises(LimitError, match="25,000,000 links"):
        read(f"graph {{ {{{names}}} -- {{{names}}} }}")


def test_too_many_lines(monkeypatch):
    monkeypatch.setattr(draft, "MAX_LINKS", 10)
    with pytest.raises(LimitError, match="11 links or lines"):
        read("a b\n" * 11)


def test_entities_are_neither_expanded_nor_fetched(tmp_path):
    other = tmp_path / "other.dtd"
    other.write_text("not a DTD, so reading it would fail")
    body = '<graphml><graph><edge source="a" target="{}"/></graph></graphml>'
    for declaration in ('<!ENTITY x "xx">', f'<!ENTITY x SYSTEM "{other.as_uri()}">'):
        with pytest.raises(InputError, match="entities"):
            read(f"<!DOCTYPE graphml [{declaration}]>" + body.format("&x;"))
    assert brief(read(f'<!DOCTYPE graphml SYSTEM "{other.as_uri()}">' + body.format("b"))) == "a-b"


def test_a_long_read_reports_progress():
    fractions = []
    with progress.listening(lambda fraction, _: fractions.append(fraction)):
        read("source,target\n" + "a long name,another long name\n" * 20_000)
    assert len(fractions) > 2
    assert fractions == sorted(fractions)
