"""From a corpus to a stored run: chunks, counts, scores and measures."""
