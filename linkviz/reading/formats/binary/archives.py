"""Unpacking gzip and zip, within a limit on what comes out."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

from linkviz.core.errors import InputError, LimitError

MAX_UNPACKED_BYTES = 400 * 2**20

_CHUNK = 2**20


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


def check_unpacked(size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise LimitError(
            f"It unpacks to more than the limit of {MAX_UNPACKED_BYTES >> 20} MB. "
            "Keep only the columns and rows that you need."
        )


def gunzip(data: bytes) -> bytes:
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
