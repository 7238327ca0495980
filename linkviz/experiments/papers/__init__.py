"""The papers' published values, one TOML file each, and their recomputation."""
