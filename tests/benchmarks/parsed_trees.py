"""How fast spaCy's small models parse, and how many of PUD's gold phrase pairs they give back.

python -m tests.benchmarks.parsed_trees
"""

import tempfile
import time
from pathlib import Path

import t2t
from t2t.parsers.sentences import open_sentences
from tests.support import SPACY_MODELS, shared, shared_corpus


def speeds():
    raw = {lang: f"corpora/multi30k-fr-en/raw.{lang}.gz" for lang in ("fr", "en")}
    for lang, name in (raw | {"ja": "corpora/tanaka-ja-en/ja.conllu.xz"}).items():
        with open_sentences(shared(name)) as sentences:
            lines = [(" " * (lang != "ja")).join(words) for (words,) in sentences][:3256]
        times = [time.perf_counter() for _ in t2t.parse(lines, spacy=SPACY_MODELS[lang], jobs=1)]
        print(f"{lang}: {3000 / (times[-1] - times[255]):.0f} lines a second, once loaded")


def phrases(folder):
    *gold, links = shared_corpus("pud-en-fr", "en.conllu", "fr.conllu", "en-fr.links")
    parsed = []
    for lang, path in zip(("en", "fr"), gold):
        with open_sentences(path) as sentences:
            words = [each for (each,) in sentences]
        results = t2t.parse(words, spacy=SPACY_MODELS[lang], tokenised=True)
        parsed.append([result.brackets for result in results])
    for mode in ("symmetric", "tree-tree"):
        db = folder / f"{mode}.db"
        t2t.extract(*gold, links, db=db, mode=mode, run="gold")
        t2t.extract(*parsed, links, db=db, mode=mode, run="parsed")
        for what, which in (("all", "1"), ("of several words", "source || target LIKE '% %'")):
            sql = f"SELECT source, target FROM phrase_table WHERE run = ? AND {which}"
            wanted, found = (set(t2t.query(db, sql, [run])) for run in ("gold", "parsed"))
            share = len(wanted & found) / len(wanted)
            print(f"{mode}, {what}: {share:.1%} of {len(wanted):,} come back")


if __name__ == "__main__":
    speeds()
    with tempfile.TemporaryDirectory() as scratch:
        phrases(Path(scratch))
