"""A stored pair with its parts of words put together again."""

from collections.abc import Sequence

from t2t.arrays.vocabulary import Vocabulary
from t2t.parsers.parallel.columns import RawPair
from t2t.parsers.trees import stored
from t2t.syntax.notation import parse_links, written_links
from t2t.syntax.packed_tree import pack
from t2t.syntax.tree import Tree
from t2t.syntax.word_parts import owners, whole_words


def with_whole_words(raw: RawPair, sides: Sequence[int]) -> RawPair:
    """A stored pair, whose `sides` have parts of words."""
    fields = [text for _, text in raw[1]]
    links = parse_links(" ".join(link.partition(":")[0] for link in fields[-1].split()))
    for at in (side for side in sides if fields[side]):
        tokens = stored.sentence(fields[at]).split(" ")
        fields[at] = stored.write_tree(pack(Tree.flat(whole_words(tokens)), Vocabulary())).decode()
        places = owners(tokens)
        links = [(i, places[j]) if at else (places[i], j) for i, j in links]
    fields[-1] = written_links(sorted(set(links)))
    return raw[0], tuple((0, field) for field in fields)
