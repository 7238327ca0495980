"""Where a network came from, so that it can be read or filtered again."""

from dataclasses import dataclass, field
from typing import Any

from linkviz.core.network import Network
from linkviz.reading.options import Findings

Groups = dict[str, frozenset[str]]


@dataclass
class Upload:
    """A file or pasted text, with the visitor's corrections and the outcome of reading it."""

    name: str
    data: bytes
    pasted: bool = False
    options: dict[str, Any] = field(default_factory=dict)
    findings: Findings = field(default_factory=Findings)
    error: str = ""


@dataclass(frozen=True, eq=False)
class Origin:
    whole: Network  # before filters
    sample: str | None = None
    upload: Upload | None = None
    filters: dict[str, Any] = field(default_factory=dict)
    groups: Groups | None = None  # the known groups before filters
