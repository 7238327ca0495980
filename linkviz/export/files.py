"""Putting bytes in a file: whole, or not at all."""

import os
import secrets
import shutil
from pathlib import Path

from linkviz.core.errors import LinkvizError
from linkviz.reading.source import File, file_name


def write_bytes(data: bytes, file: File) -> None:
    """Write to a path or an open binary file. If that fails, a path holds what it held before."""
    try:
        if isinstance(file, str | os.PathLike):
            _replace(Path(file), data)
        else:
            rest = memoryview(data)
            # An unbuffered file may take only a part, and say how much.
            while isinstance(taken := file.write(bytes(rest)), int) and 0 < taken < len(rest):
                rest = rest[taken:]
    except (OSError, ValueError, TypeError, AttributeError) as error:
        cause = getattr(error, "strerror", None) or "Give a path or an open binary file"
        raise LinkvizError(f"Cannot write {file_name(file)}. {cause}.") from None


def _replace(path: Path, data: bytes) -> None:
    if path.exists() and not path.is_file():  # a pipe or a device has no content to lose
        path.write_bytes(data)
        return
    path = Path(os.path.realpath(path))  # through a symbolic link, not over it
    if path.exists():
        path.open("ab").close()  # renaming would get round a file's being read-only
    draft = path.with_name(f".linkviz-{secrets.token_hex(6)}.part")
    try:
        with draft.open("xb") as stream:
            if path.exists():
                shutil.copymode(path, draft)
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
