"""One record for each format, listed in the registry: content in, a Draft out."""
