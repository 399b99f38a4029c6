"""The word translation table: what every run's lexical weights are made of."""

from collections.abc import Iterator

from t2t.arrays.buffers import Column, Table
from t2t.extraction.checkpoints import Checkpoints
from t2t.extraction.totalling import Totaller

# An unaligned word is paired with "", and counts in the denominators of both directions.
_WEIGHTS = """
WITH pairs AS (SELECT source, target, sum(count) AS pair_count FROM word_pairs GROUP BY ALL),
    sources AS (SELECT source, sum(count) AS source_count FROM word_pairs GROUP BY ALL),
    targets AS (SELECT target, sum(count) AS target_count FROM word_pairs GROUP BY ALL)
SELECT pair_count / source_count AS target_given_source,
    pair_count / target_count AS source_given_target
FROM word_pairs JOIN pairs USING (source, target) JOIN sources USING (source)
    JOIN targets USING (target)
ORDER BY place"""
_UNLINKED = "SELECT sum(count * (source = '')::INT) / sum(count) FROM word_pairs WHERE target <> ''"


def weigh_words(totaller: Totaller, chunks: Checkpoints) -> float:
    """Give each chunk the table `word_weights`, with a row for each of its `word_pairs`.

    Gives the share of the target's words that are unlinked, where a word counts for each link.
    """
    sizes = []
    for chunk in range(chunks.size):
        pairs = chunks.read(chunk, "word_pairs")
        totaller.append("word_pairs", pairs, numbered_as="place")
        sizes.append(pairs["count"].size)
    batches = totaller.batches(_WEIGHTS)
    for chunk, weights in enumerate(_in_parts(batches, sizes)):
        chunks.write(chunk, "word_weights", weights)
    next(batches, None)  # which ends the query
    return float(totaller.rows(_UNLINKED)[0][0])


def _in_parts(batches: Iterator[Table], sizes: list[int]) -> Iterator[Table]:
    """The same columns of real numbers, cut to other sizes."""
    left = {name: bytearray() for name in ("target_given_source", "source_given_target")}
    for size in sizes:
        while len(left["target_given_source"]) < 8 * size:
            for name, column in next(batches).items():
                left[name] += column.values
        yield {name: Column("float64", size, bytes(own[: 8 * size])) for name, own in left.items()}
        for own in left.values():
            del own[: 8 * size]
