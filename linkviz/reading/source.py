"""From a path or an upload to unpacked bytes and decoded text, within stated limits."""

import codecs
import gzip
import io
import os
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path, PurePosixPath
from typing import IO, Any, NamedTuple

from linkviz.core import progress
from linkviz.core.errors import InputError, LimitError, ParameterError
from linkviz.reading.draft import choose_part, listed
from linkviz.reading.options import Findings, ReadOptions

File = str | os.PathLike[str] | IO[bytes]

MAX_FILE_BYTES = 200 * 2**20
MAX_UNPACKED_BYTES = 400 * 2**20
MAX_DEPTH = 100

_CHUNK = 2**20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = [*(f"cp{page}" for page in range(1250, 1258)), "cp932", "gb18030", "cp949", "cp950"]
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,80}encoding=["']([\w.-]+)""")
# What text in another code page looks like in cp1252: runs of accents, or symbols inside words.
_NOT_WESTERN = re.compile(r"[^\x00-\x7f]{3}|[A-Za-z][£¥¯³¹¼¾¿Ÿ×÷¦¨¬][A-Za-z]")
_CYRILLIC_WORD = re.compile("[А-Я]?[а-яё]+|[А-Я]")
_FIRST_MEMBER_IS_NPY = re.compile(rb"PK\x03\x04.{26}[^\x00-\x1f]{1,200}?\.npy", re.DOTALL)
_NOT_DATA = re.compile(
    r"(?i)(^|/)(read_?me|licen[cs]e|copying|citation|changelog|meta\.|notes?\.|about\.)[^/]*$"
    r"|\.(md|rst|html?|pdf|docx?|rtf|bib|png|jpe?g|gif|svg|py|r|m|ipynb|sh)$"
)
_FOREIGN_FILES = {
    b"%PDF-": "a PDF. Export the table as CSV",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\xfd7zXZ": "an xz archive. Unpack it, or use .gz or .zip",
    b"7z\xbc\xaf": "a 7z archive. Unpack it, or use .gz or .zip",
    b"Rar!\x1a": "a RAR archive. Unpack it, or use .gz or .zip",
    b"\x1f\x8b": "an archive inside an archive. Unpack it first",
}


class Source(NamedTuple):
    name: str  # without folders, and without .gz or .zip
    data: bytes
    notes: list[str]
    others: tuple["Source", ...] = ()  # the other files of data in the same zip archive

    @property
    def kind(self) -> str:
        """Text, a workbook, a Parquet file or a NumPy file."""
        if self.data.startswith(b"\x93NUMPY") or _FIRST_MEMBER_IS_NPY.match(self.data):
            return "NumPy file"
        if self.data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            return "workbook"
        return "Parquet file" if self.data.startswith(b"PAR1\x15") else "text"

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix.lower()

    @property
    def is_workbook(self) -> bool:
        return self.kind == "workbook"


class Text(NamedTuple):
    text: str  # every line ends in "\n" alone
    encoding: str
    notes: list[str]


class _Upload(io.BytesIO):
    name: str


def named(data: bytes, name: str) -> IO[bytes]:
    """Bytes as a binary file with a name."""
    file = _Upload(data)
    file.name = name
    return file


def file_name(file: File) -> str:
    """The path as given, or an open file's own name."""
    name = os.fspath(file) if isinstance(file, str | os.PathLike) else getattr(file, "name", None)
    return name if isinstance(name, str) else "network"


def is_file(thing: object) -> bool:
    return isinstance(thing, str | os.PathLike) or callable(getattr(thing, "read", None))


def is_on_disk(file: Any) -> bool:
    """Whether `file_name` finds this file again, or names an upload that its sender has."""
    if isinstance(file, str | os.PathLike | _Upload):
        return True
    try:
        # Wrappers such as gzip.open and tempfile give the name and number of the file beneath.
        return os.path.samestat(os.fstat(file.fileno()), Path(file_name(file)).stat())
    except (OSError, AttributeError, ValueError):
        return False


@contextmanager
def blaming(file: File) -> Iterator[None]:
    """Put the file's name before any complaint about it."""
    try:
        yield
    except (InputError, LimitError) as error:
        raise type(error)(f"Cannot read {Path(file_name(file)).name[:80]}. {error}") from None


def load(
    file: File, options: ReadOptions | None = None, findings: Findings | None = None
) -> Source:
    """Read a path or binary file, unpacking gzip and zip. A workbook stays packed."""
    source = Source(Path(file_name(file)).name, _read_bytes(file), [])
    if source.data.startswith(b"\x1f\x8b"):
        name = re.sub(r"(?i)\.gz$", "", source.name)
        source = Source(name, _gunzip(source.data), ["Unpacked a gzip file."])
    elif source.data.startswith((b"PK\x03\x04", b"PK\x05\x06")) and source.kind != "NumPy file":
        source = _unzip(source, options or ReadOptions(), findings or Findings())
    if not source.data:
        raise InputError("The file is empty.")
    if source.data[257:263] in (b"ustar\x00", b"ustar "):
        raise InputError("This is a tar archive. Unpack it and choose the file inside.")
    for start, kind in _FOREIGN_FILES.items():
        if source.data.startswith(start):
            raise InputError(f"This is {kind}.")
    return source


def decode(data: bytes, encoding: str | None = None) -> Text:
    """Decode by the given encoding, a byte-order mark, an XML declaration, or a noted guess."""
    notes: list[str] = []
    encoding = encoding or _marked_encoding(data)
    if encoding is None:
        encoding, notes = _guess_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"Line {line:,} is not valid {encoding}. Set the encoding.") from None
    except (LookupError, ValueError):
        raise ParameterError(
            f"There is no text encoding {encoding!r}. Try utf-8, utf-16 or cp1252."
        ) from None
    # Files joined end to end carry a byte-order mark in the middle; old editors end with Ctrl-Z.
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\n\ufeff", "\n")
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if (position := text.find("\x00")) >= 0:
        raise InputError(
            f"Line {line_at(text, position):,} holds a NUL character, so this is not plain text "
            f"in {encoding}. Set the encoding, or save the file as UTF-8."
        )
    if not text or text.isspace():
        raise InputError("The file is empty.")
    return Text(text, encoding, notes)


def lines(text: str) -> Iterator[tuple[int, str]]:
    """Numbered lines, split a piece at a time so that progress shows and memory stays low."""

    def pieces() -> Iterator[list[str]]:
        start, stop = 0, len(text) - text.endswith("\n")
        while start <= stop:
            if start:
                progress.report(start / len(text), "Reading")
            end = text.find("\n", start + _CHUNK // 8, stop)
            end = stop if end < 0 else end
            yield text[start:end].split("\n")
            start = end + 1

    return enumerate(chain.from_iterable(pieces()), 1)


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def check_depth(depth: int) -> None:
    if depth > MAX_DEPTH:
        raise LimitError(f"It is nested more than {MAX_DEPTH} levels deep, which is the limit.")


@contextmanager
def open_zip(data: bytes) -> Iterator[zipfile.ZipFile]:
    """Open an archive whose contents are within the limit; zipfile holds members to their size."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_unpacked(sum(member.file_size for member in archive.infolist()))
            if any(member.flag_bits & 1 for member in archive.infolist()):
                raise InputError("The archive needs a password. Unpack it first.")
            if any(member.compress_type not in (0, 8) for member in archive.infolist()):
                raise InputError("The archive uses a compression other than deflate. Unpack it.")
            yield archive
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError) as error:
        raise InputError(f"The archive is damaged or cut short ({error}).") from None


def read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    # Asking for the declared size, not for everything, bounds what a false size can unpack.
    with archive.open(member) as stream:
        return stream.read(member.file_size + 1)


def _read_bytes(file: File) -> bytes:
    try:
        if isinstance(file, str | os.PathLike):
            _check_size(Path(file).stat().st_size)
            with Path(file).open("rb") as stream:
                return _read_bytes(stream)
        if not hasattr(file, "read"):
            raise InputError(f"Expected a path or an open file, not {type(file).__name__}.")
        data = bytearray()
        while chunk := file.read(_CHUNK):
            data += chunk.encode() if isinstance(chunk, str) else chunk
            _check_size(len(data))
    except (OSError, ValueError) as error:
        raise InputError(f"{getattr(error, 'strerror', None) or error}.") from None
    return bytes(data)


def _check_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise LimitError(
            f"It is larger than the limit of {MAX_FILE_BYTES >> 20} MB. "
            "Keep only the columns that you need, or compress it as .gz."
        )


def check_unpacked(size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise LimitError(
            f"It unpacks to more than the limit of {MAX_UNPACKED_BYTES >> 20} MB. "
            "Keep only the columns and rows that you need."
        )


def _gunzip(data: bytes) -> bytes:
    # The size that gzip declares can be false, so measure first and keep nothing while doing so.
    try:
        size = 0
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            while chunk := stream.read(_CHUNK):
                size += len(chunk)
                check_unpacked(size)
            stream.seek(0)
            return stream.read(size)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"The gzip file is damaged or cut short ({error}).") from None


def _unzip(source: Source, options: ReadOptions, findings: Findings) -> Source:
    with open_zip(source.data) as archive:
        names = set(archive.namelist())
        sheets = "mimetype" in names and b"spreadsheet" in source.data[:200]
        if sheets or names & {"xl/workbook.xml", "xl/workbook.bin"}:
            return source
        if {"mimetype", "[Content_Types].xml"} & names:
            raise InputError("This office document is not a workbook. Save the table as CSV.")
        files = {
            member.filename: member
            for member in archive.infolist()
            if not re.search(r"/$|^$|(^|/)(__MACOSX/|\.DS_Store$)", member.filename)
        }
        data = [name for name in files if not _NOT_DATA.search(name)] or list(files)
        if len(files) > 1 and options.part is not None:
            chosen = list(files)[choose_part(list(files), options, findings)]
        else:
            findings.parts = list(files) if len(files) > 1 else []
            chosen = findings.detected["part"] = _network_member(data)
        note = f"Unpacked {PurePosixPath(chosen).name} from a zip file"
        rest = [name for name in files if name != chosen]
        note += f", which also holds {listed(rest)}." if rest else "."

        def unpack(name: str) -> Source:
            return Source(PurePosixPath(name).name, read_member(archive, files[name]), [])

        others = tuple(unpack(name) for name in data if name != chosen)
        return unpack(chosen)._replace(notes=[note], others=others)


def _network_member(names: list[str]) -> str:
    """The only file of data, or the only one that is named as links or not named as nodes."""
    links = r"edge|link|interaction|(^|/)out\.|\.(gml|graphml|gexf|net|paj|mtx|sif|cx2?|xgmml)$"
    nodes = r"node|vert|label|attribute|group|communit|(^|/)ent\."
    plain = [name for name in names if not re.search(nodes, PurePosixPath(name).name, re.I)]
    named_links = [name for name in names if re.search(links, PurePosixPath(name).name, re.I)]
    for fitting in (names, named_links, plain):
        if len(fitting) == 1:
            return fitting[0]
    raise InputError(
        f"The zip archive should hold one file, but holds {len(names):,} that may be the network: "
        f"{listed(names, 8)}. Choose one as the part."
    )


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # UTF-16 without a mark: Latin letters, digits and separators leave every other byte zero.
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > max(1, len(data[:2000]) / 10, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = _DECLARED.match(data[:200])
    if declared and not declared[1].lower().startswith(b"utf"):
        return declared[1].decode().lower()
    return None


def _guess_encoding(data: bytes) -> tuple[str, list[str]]:
    try:
        data.decode()
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        start = max(data.rfind(b"\n", 0, error.start), error.start - 200) + 1
    else:
        return "utf-8", []
    if b"\x00" in data:
        raise InputError("This is not a text file, an .xlsx workbook, or a .gz or .zip of one.")
    rows = [row for row in data[start : start + _CHUNK].splitlines() if not row.isascii()][:200]
    sample = b"\n".join(rows)
    lenient = (data[:start] + sample).decode(errors="replace")
    if len(re.findall(r"[^\x00-\x7f\ufffd]", lenient[-_CHUNK:])) >= lenient.count("\ufffd"):
        raise InputError(
            f"The file is partly UTF-8, but line {line:,} is in another encoding. "
            "Retype that line, or set the encoding."
        )
    encoding = "cp1252"
    western = sample.decode(encoding, errors="replace")
    if "\ufffd" in western or _NOT_WESTERN.search(western):
        from charset_normalizer import from_bytes

        if best := from_bytes(sample, cp_isolation=_CODE_PAGES).best():
            encoding = best.encoding
        # A few Cyrillic words pass for Chinese, but Chinese seldom passes for well-cased Cyrillic.
        words = re.findall(r"[^\x00-\x7f]+", sample.decode("cp1251", errors="replace"))
        if not encoding.startswith("cp125") and all(map(_CYRILLIC_WORD.fullmatch, words)):
            encoding = "cp1251"
    example = rows[0].decode(encoding, errors="replace")[:60]
    return encoding, [
        f"Check: the file is not UTF-8, so its encoding was guessed as {encoding}. "
        f"If {example!r} looks wrong, set the encoding."
    ]
