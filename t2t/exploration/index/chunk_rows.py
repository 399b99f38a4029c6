"""The index's rows for one chunk of a corpus. Workers make these."""

from array import array
from contextlib import suppress
from typing import NamedTuple

from t2t.arrays.buffers import Column, spellings_column
from t2t.arrays.records import NONE
from t2t.constraints.keys import Constraints
from t2t.db.contents.corpus_blocks import RunCorpus
from t2t.errors import TooManyRulesError
from t2t.exploration.index.rule_rows import RuleRows
from t2t.exploration.index.word_rows import SideRows, link_rows
from t2t.grammars.rule_extraction import rule_set
from t2t.jobs.workers import without_cycle_collection
from t2t.method.node_pairs import aligned_nodes
from t2t.method.preparation import prepare_trees
from t2t.parsers import archive
from t2t.parsers.parallel.columns import RawPair
from t2t.parsers.trees import stored
from t2t.parsers.trees.notes import comments, sentence_id
from t2t.syntax.pair import SentencePair
from t2t.syntax.tree import SIDES


class ChunkRows(NamedTuple):
    """`numbers` has each table's rows, without the id that they all start with.

    Their symbols are places in `texts`.
    """

    last_pair: int
    numbers: dict[str, bytes]
    texts: Column
    rules: list[bytes]


@without_cycle_collection()
def index_chunk(
    corpus: RunCorpus, constraints: Constraints | None, chunk: list[RawPair]
) -> ChunkRows:
    """Without constraints, only the corpus is indexed, and if that was done, only the run."""
    context, sentences, links = archive.READER.context(), array("i"), []
    sides, rules = [SideRows(at, context.vocabulary) for at in (0, 1)], RuleRows(context.vocabulary)
    for raw in chunk:
        pair = archive.READER.read(raw, context)
        used = pair if isinstance(pair, SentencePair) else None
        if not corpus.census:
            sentences.append(pair.number)
            for at, (side, tree) in enumerate(zip(SIDES, (pair.source, pair.target))):
                notes = archive.notes_of(raw, side)
                text = stored.sentence(raw[1][at][1]) if tree else None
                for each in (text, sentence_id(notes), comments(notes)):
                    sentences.append(NONE if each is None else context.vocabulary.symbol(each))
                if tree:
                    own = used.facing(side).links if used else None
                    sides[at].add(pair.number, tree, notes, own)
            links.append(link_rows(used.number, used.links) if used else b"")
        if used and constraints:
            deriver, nodes, _ = aligned_nodes(prepare_trees(used, constraints), constraints)
            if len(corpus.sides_with_trees) == len(SIDES):
                rules.add_node_pairs(deriver.pair, nodes)
            with suppress(TooManyRulesError):
                rules.add_occurrences(rule_set(deriver, constraints))
    numbers = {
        "indexed_sentences": sentences.tobytes(),
        "indexed_words": b"".join(each.words() for each in sides),
        "indexed_nodes": b"".join(each.nodes() for each in sides),
        "indexed_links": b"".join(links),
        "indexed_node_pairs": rules.node_pairs(),
        "indexed_occurrences": rules.occurrences(),
    }
    texts = spellings_column(context.vocabulary)
    return ChunkRows(chunk[-1][0], numbers, texts, rules.rules())
