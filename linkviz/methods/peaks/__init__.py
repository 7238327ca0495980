"""Link density clustering (LDC): centres are the peaks of a density over links."""
