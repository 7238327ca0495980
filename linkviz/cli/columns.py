"""Tables in the terminal."""

from collections.abc import Container, Sequence

from linkviz.cli.terminal import printable


def print_table(rows: Sequence[Sequence[object]], left: Container[int] = (0,)) -> None:
    """Print aligned rows; the columns in `left` hold text, and the others numbers."""
    texts = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    for row in texts:
        cells = (
            cell.ljust(width) if column in left else cell.rjust(width)
            for column, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        print("  ".join(cells).rstrip())
