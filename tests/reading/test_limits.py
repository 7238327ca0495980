import gzip
import io
import zipfile

import pytest
import xlsxwriter

from linkviz import InputError, LimitError, read_network
from linkviz.core import progress
from linkviz.reading import draft, source
from linkviz.reading.formats.binary import archives
from tests.reading.helpers import brief, read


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
