"""Where the reader of edge tables used to be; it goes once nothing imports it."""

from linkviz.reading.tables.links.edges import read_edges
from linkviz.reading.tables.links.names import sorted_names

__all__ = ["read_edges", "sorted_names"]
