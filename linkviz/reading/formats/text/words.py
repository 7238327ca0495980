"""Words as several of these formats write them."""

import html.entities
import re
from typing import Any

_ENTITY = re.compile(r"&(?:#\d{1,7}|#x[0-9a-fA-F]{1,6}|\w{1,30});", re.ASCII)


def unescape(text: str) -> str:
    """Replace HTML's character entities, but only those that end in a semicolon."""

    def character(match: re.Match[str]) -> str:
        entity = match[0]
        if entity[1] != "#":
            return html.entities.html5.get(entity[1:], entity)
        code = int(entity[3:-1], 16) if entity[2] == "x" else int(entity[2:-1])
        return chr(code) if code <= 0x10FFFF else entity

    return _ENTITY.sub(character, text) if "&" in text else text


def number_or_text(text: str) -> Any:
    for kind in (int, float):
        try:
            return kind(text)
        except ValueError:
            continue
    return text
