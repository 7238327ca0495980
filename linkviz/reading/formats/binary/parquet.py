"""Parquet, as rows for the table reader."""

import io
from typing import Any

from linkviz.core.errors import InputError, LimitError
from linkviz.reading.formats.binary.archives import check_unpacked

MAX_CELLS = 20_000_000

_BATCH_ROWS = 65_536


def parquet_rows(data: bytes) -> list[list[Any]]:
    """The headings, then each row. A missing value is empty text."""
    import pyarrow
    import pyarrow.parquet

    try:
        about = pyarrow.parquet.read_metadata(io.BytesIO(data))
        if about.num_rows * about.num_columns > MAX_CELLS:
            raise LimitError(
                f"It has {about.num_rows:,} rows and {about.num_columns:,} columns, and the limit "
                f"is {MAX_CELLS:,} cells. Save the columns that you need as CSV."
            )
        groups = [about.row_group(group) for group in range(about.num_row_groups)]
        check_unpacked(sum(group.total_byte_size for group in groups))
        # A long text that is stored once can fill every row, so it is measured while it is one.
        columns = [about.schema.column(number).path for number in range(about.num_columns)]
        file = pyarrow.parquet.ParquetFile(io.BytesIO(data), read_dictionary=columns)
        # pandas stores an index without a name under this heading.
        names = [name for name in file.schema_arrow.names if not name.startswith("__index_level_")]
        rows: list[list[Any]] = [names]
        size = 0
        for batch in file.iter_batches(_BATCH_ROWS, columns=names, use_threads=False):
            size += sum(map(_unfolded_size, batch.columns))
            check_unpacked(size)
            cells = [map(_cell, column.to_pylist()) for column in batch.columns]
            rows += map(list, zip(*cells, strict=True))
    except (pyarrow.ArrowException, OSError, ValueError, OverflowError) as error:
        raise InputError(f"The Parquet file is damaged ({str(error)[:100]}).") from None
    return rows


def _unfolded_size(column: Any) -> int:
    import pyarrow
    import pyarrow.compute as compute

    if not pyarrow.types.is_dictionary(column.type):
        return int(column.nbytes)
    return compute.sum(compute.binary_length(column.dictionary).take(column.indices)).as_py() or 0


def _cell(value: Any) -> Any:
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    return "" if value is None or value != value else value
