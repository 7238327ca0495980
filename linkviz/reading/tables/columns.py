"""Where `is_type_column` used to be; it goes once nothing imports it."""

from linkviz.reading.tables.links.ends import reads_as_sif as is_type_column

__all__ = ["is_type_column"]
