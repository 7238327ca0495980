"""What all plotly figures share."""

import html
from collections.abc import Mapping


def plain(text: object) -> str:
    """Make a user's text show as typed in plotly, which reads tags and %{...} templates."""
    return html.escape(str(text), quote=False).replace("%{", "&#37;{").replace("$", "&#36;")


def shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[: longest - 1] + "…"


def community_label(names: Mapping[int, str] | None, index: int, longest: int = 80) -> str:
    """A community's number and any name that it has been given, ready for plotly."""
    return plain(shortened(f"{index + 1} {(names or {}).get(index, '')}".strip(), longest))
