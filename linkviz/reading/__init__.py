"""Files in: networks, known groups and annotations."""
