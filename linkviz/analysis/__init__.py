"""Reading results: summaries, comparisons and enrichment."""
