"""A reader for each format of sentences and trees."""
