"""Telling function words, with punctuation, from words with content."""

from collections import Counter
from dataclasses import dataclass
from itertools import islice

from t2t.jobs.stored_corpus import StoredCorpus
from t2t.syntax.notation import has_letters
from t2t.syntax.pair import SentencePair
from t2t.syntax.tree import SIDES

_TAG_SETS = {
    "Universal Dependencies": "ADP AUX CCONJ CONJ DET PART PRON SCONJ",
    "Penn": "CC DT EX IN MD PDT POS PRP PRP$ RP TO WDT WP WP$",
    "French Treebank": "C CL CLO CLR CLS CS D P P+D PC PRO PROREL",
    "STTS": "APPR APPRART ART KON KOUS PDAT PPER PPOSAT PRELS PRF PTKVZ PTKZU VAFIN",
}
_CLOSED_TAGS = frozenset(" ".join(_TAG_SETS.values()).split())
_PAIRS_SEEN = 3000
_LEAST_CLOSED = 0.15  # of a side's words, if its tags are of one of those sets
# Without such tags, a function word is a common one that often has no link.
_MOST_FORMS, _OFTEN = 60, 0.08


@dataclass(frozen=True)
class FunctionWords:
    """Those of one side, as `forms` in lower case."""

    forms: frozenset[str]
    knows_tags: bool

    def has(self, word: str, tag: str | None = None) -> bool:
        if self.knows_tags and tag in _CLOSED_TAGS:
            return True
        return word.lower() in self.forms or not has_letters(word)


def function_words(corpus: StoredCorpus) -> list[FunctionWords]:
    """For each side, from the corpus's first pairs."""
    seen, closed, unlinked = ([Counter[str]() for _ in SIDES] for _ in range(3))
    for pair in islice(corpus.pairs(), _PAIRS_SEEN):
        for at, side in enumerate(SIDES if isinstance(pair, SentencePair) else ()):
            assert isinstance(pair, SentencePair)
            own = pair.facing(side)
            tree = own.source.unpacked()
            forms = list(map(str.lower, tree.words))
            seen[at].update(forms)
            closed[at].update([f for f, tag in zip(forms, tree.tags()) if tag in _CLOSED_TAGS])
            unlinked[at].update([f for n, f in enumerate(forms) if not own.links.is_linked(n)])
    return list(map(_of_side, seen, closed, unlinked))


def _of_side(seen: Counter[str], closed: Counter[str], unlinked: Counter[str]) -> FunctionWords:
    if closed.total() >= _LEAST_CLOSED * seen.total():
        return FunctionWords(frozenset(f for f, n in closed.items() if 2 * n > seen[f]), True)
    commonest = seen.most_common(min(_MOST_FORMS, len(seen) // 10))
    forms = (form for form, count in commonest if unlinked[form] >= _OFTEN * count)
    return FunctionWords(frozenset(forms), False)
