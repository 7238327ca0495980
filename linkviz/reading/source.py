"""From a path or an upload to the bytes of one file, within stated limits."""

import io
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from typing import IO, Any, NamedTuple

from linkviz.core.errors import InputError, LimitError
from linkviz.reading.draft import choose_part, listed
from linkviz.reading.formats.binary.archives import gunzip, open_zip, read_member
from linkviz.reading.formats.foreign import refuse_foreign_archive, refuse_foreign_bytes
from linkviz.reading.options import Findings, ReadOptions

File = str | os.PathLike[str] | IO[bytes]

MAX_FILE_BYTES = 200 * 2**20

_CHUNK = 2**20
_FIRST_MEMBER_IS_NPY = re.compile(rb"PK\x03\x04.{26}[^\x00-\x1f]{1,200}?\.npy", re.DOTALL)
_NOT_DATA = re.compile(
    r"(?i)(^|/)(read_?me|licen[cs]e|copying|citation|changelog|meta\.|notes?\.|about\.)[^/]*$"
    r"|\.(md|rst|html?|pdf|docx?|rtf|bib|png|jpe?g|gif|svg|py|r|m|ipynb|sh)$"
)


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
    except MemoryError:
        raise LimitError(
            f"Cannot read {Path(file_name(file)).name[:80]}. It needs more memory than there is. "
            "Keep only the links, as CSV."
        ) from None


def load(
    file: File, options: ReadOptions | None = None, findings: Findings | None = None
) -> Source:
    """Read a path or binary file, unpacking gzip and zip. A workbook stays packed."""
    source = Source(Path(file_name(file)).name, _read_bytes(file), [])
    if source.data.startswith(b"\x1f\x8b"):
        name = re.sub(r"(?i)\.gz$", "", source.name)
        source = Source(name, gunzip(source.data), ["Unpacked a gzip file."])
    elif source.data.startswith((b"PK\x03\x04", b"PK\x05\x06")) and source.kind != "NumPy file":
        source = _unzip(source, options or ReadOptions(), findings or Findings())
        if source.data.startswith(b"\x1f\x8b") and source.suffix == ".gz":
            source = source._replace(name=source.name[:-3], data=gunzip(source.data))
    if not source.data:
        raise InputError("The file is empty.")
    refuse_foreign_bytes(source.data)
    return source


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


def _unzip(source: Source, options: ReadOptions, findings: Findings) -> Source:
    with open_zip(source.data) as archive:
        names = set(archive.namelist())
        sheets = "mimetype" in names and b"spreadsheet" in source.data[:200]
        if sheets or "xl/workbook.xml" in names:
            return source
        refuse_foreign_archive(archive.namelist())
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
