"""Choosing the column that holds the weights, and pointing out numbers that go unused."""

from linkviz.reading.options import Findings
from linkviz.reading.tables import headings
from linkviz.reading.tables.cells import is_number
from linkviz.reading.tables.profile import Profile
from linkviz.reading.tables.shape import Shape


def guess_weight(shape: Shape, ends: tuple[int, int], findings: Findings) -> int | None:
    others = [column for column in shape.columns if column.position not in ends]
    if shape.header:
        # An empty column is chosen too, so that a note can say that it is empty.
        usable = [column for column in others if _has_numbers(column) or not column.filled]
        if (named := headings.find_weight([column.heading for column in usable])) is not None:
            return usable[named].position
        for column in others:
            if headings.key(column.heading) == "weight" and not column.flags:
                findings.doubt(f"{column.heading!r} holds no numbers, so links have no weights.")
    elif (after := max(ends) + 1) < shape.width and shape.columns[after].numeric:
        if not shape.columns[after].is_time:
            return after
        findings.doubt(
            f"{shape.describe(after)} looks like times or years, so it gives no weights.",
            f"weights from {shape.describe(after)}",
            weight=shape.option(after),
        )
        return None
    measures = [column for column in _measures(shape, ends) if not column.flags]
    strengths = [column for column in measures if headings.names_a_strength(column.heading)]
    likely = strengths or [c for c in measures if not headings.names_a_distance(c.heading)]
    if len(strengths) == 1 or (len(likely) == 1 and likely[0].fractional):
        return likely[0].position
    if likely:
        unused = likely[0].position
        findings.doubt(
            f"{shape.describe(unused)} holds numbers, but the links are read without weights.",
            f"weights from {shape.describe(unused)}",
            weight=shape.option(unused),
        )
    return None


def tie_columns(shape: Shape, ends: tuple[int, int]) -> list[Profile]:
    """Columns in which a zero or a no could say that the row's two nodes are not linked."""
    columns = [column for column in _measures(shape, ends) if column.has_zero]
    columns = [column for column in columns if not headings.names_a_distance(column.heading)]
    return sorted(columns, key=lambda column: not column.flags)


def _has_numbers(column: Profile) -> bool:
    return any(map(is_number, column.filled))


def _measures(shape: Shape, ends: tuple[int, int]) -> list[Profile]:
    """The columns whose values could say something about how strong each link is."""
    return [
        column
        for column in shape.columns[:100]
        if column.position not in ends
        and (column.numeric or column.flags)
        and len(column.distinct) > 1
        and not (column.is_time or headings.names_an_id(column.heading))
        and not (column.position < min(ends) and column.ticks)
        and (headings.names_a_strength(column.heading) or not _is_label(shape, column, ends))
    ]


def _is_label(shape: Shape, column: Profile, ends: tuple[int, int]) -> bool:
    """Whether it sorts the links into kinds, or describes one end rather than the link."""
    nameless = shape.header is not None and not column.heading
    if headings.names_a_kind(column.heading) or nameless or column.counts_rows:
        return True
    return any(column.follows_from(shape.columns[end]) for end in ends)
