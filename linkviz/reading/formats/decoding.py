"""From bytes to text, and from text to numbered lines."""

import codecs
import re
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from linkviz.core import progress
from linkviz.core.errors import InputError, LimitError, ParameterError

MAX_DEPTH = 100
MAX_LINE = 20_000_000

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


class Text(NamedTuple):
    text: str  # every line ends in "\n" alone
    encoding: str
    notes: list[str]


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
            if end - start > MAX_LINE:
                raise LimitError(
                    f"Line {line_at(text, end):,} is longer than the limit of {MAX_LINE:,} "
                    "characters. Put one link on each line."
                )
            yield text[start:end].split("\n")
            start = end + 1

    return enumerate(chain.from_iterable(pieces()), 1)


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def check_depth(depth: int) -> None:
    if depth > MAX_DEPTH:
        raise LimitError(f"It is nested more than {MAX_DEPTH} levels deep, which is the limit.")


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
        raise InputError("This is not a text file, a workbook, or another format that can be read.")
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
