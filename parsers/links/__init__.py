"""A reader for each format of word links and node links."""
