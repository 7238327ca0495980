"""Keeping users' text as text wherever Streamlit reads Markdown."""

import re

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit turns these into links, icons, emoji and arrows even when they are escaped.
_MAGIC = re.compile(r"(?<=:)(?=[\w/+-])|(?<=@)(?=\w)|(?<=www)(?=\.)|(?<=[<>~-])(?=[-=>])")


def plain(text: object) -> str:
    """Escape `text` so that Markdown shows it as typed."""
    joined = _MAGIC.sub("\N{WORD JOINER}", " ".join(str(text).split()))
    return _PUNCTUATION.sub(r"\\\g<0>", joined)


def duration(seconds: float) -> str:
    """A forecast, as roughly as it is known.

    >>> duration(7.4), duration(200)
    ('about 7 s', 'about 3 min')
    """
    return f"about {max(seconds, 1):.0f} s" if seconds < 100 else f"about {seconds / 60:,.0f} min"
