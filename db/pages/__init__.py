"""Filling an empty table of a draft by writing its pages, from rows in the order of their keys.

That is several times as quick as INSERT, and leaves the pages full. The layout is SQLite's
published file format, which it has promised to keep: https://www.sqlite.org/fileformat2.html
"""
