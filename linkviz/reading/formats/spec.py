"""What a format is: how to recognise a file of it, and how to read one."""

import re
from collections.abc import Callable
from typing import NamedTuple

from linkviz.core.network import Network
from linkviz.reading.draft import Draft
from linkviz.reading.opening import Content

Test = Callable[[Content], bool]

# Blank lines and comments, as they may stand before a format's first word.
COMMENTS = r"(?:\s|[#%].*)*+"


def _never(content: Content) -> bool:
    return False


class Format(NamedTuple):
    name: str  # the value of the option `format`
    title: str
    read: Callable[[Content], Draft | Network]  # a Network is taken as it is
    options: tuple[str, ...] = ()  # those that it takes, beside the ones that all take
    marked: Test = _never  # the file itself says that it is of this format
    # Asked only if no format is marked. It claims damaged files too, so that they get this
    # format's complaint and are not read as a table of words.
    resembles: Test = _never


def starts_with(pattern: str) -> Test:
    return lambda content: re.match(pattern, content.start, re.IGNORECASE) is not None


def contains(pattern: str) -> Test:
    flags = re.IGNORECASE | re.MULTILINE
    return lambda content: re.search(pattern, content.start, flags) is not None
