"""The main job: count a corpus's rules, score them, and store them as a run."""

import json
from collections import Counter
from dataclasses import asdict

from t2t.constraints import Constraints, Mode
from t2t.counting import Tally
from t2t.db.connection import StrPath
from t2t.db.loading import RunLoader
from t2t.db.store import open_store
from t2t.db.word_table import build_word_table, open_word_table
from t2t.errors import DatabaseError
from t2t.extractor import TREES_NEEDED, Extractor
from t2t.lexicon import word_pairs
from t2t.pair import SkippedPair
from t2t.parsers.corpus import open_corpus
from t2t.parsers.inputs import Input
from t2t.parsers.reading import Reading
from t2t.pipeline.settings import require_trees, resolve
from t2t.pipeline.summary import (
    Progress,
    RunSummary,
    count_pair,
    finish_summary,
    no_progress,
)
from t2t.preparation import prepare
from t2t.rule import RuleWriter
from t2t.scoring import Row, score_sources, score_targets
from t2t.version import VERSION


def extract(
    source: Input,
    target: Input | None = None,
    links: Input | None = None,
    *,
    db: StrPath,
    mode: Mode | None = None,
    constraints: Constraints | None = None,
    run: str | None = None,
    replace: bool = False,
    reading: Reading | None = None,
    progress: Progress = no_progress,
) -> RunSummary:
    """Store the corpus's scored rules in `db` as a run, named after its mode unless told."""
    chosen = resolve(constraints, mode)
    summary = RunSummary(run=run or chosen.mode)
    with open_store(db) as store:
        if summary.run in store.run_names() and not replace:
            raise DatabaseError(
                f"{db}: already has a run {summary.run!r}. "
                "Pass --replace to overwrite it, or --run NAME to keep both"
            )
        with open_corpus(source, target, links, reading) as corpus:
            require_trees(corpus, TREES_NEEDED[chosen.mode], f"mode {chosen.mode}")
            inputs = corpus.inputs()
            tally = Tally()
            words: Counter[tuple[str, str]] = Counter()
            sentences: list[Row] = []
            skipped: list[Row] = []
            for pair in corpus.pairs(summary.repairs):
                count_pair(summary, pair)
                progress("extracting", pair.number, corpus.size)
                if isinstance(pair, SkippedPair):
                    skipped.append((pair.number, pair.reason, pair.detail))
                    continue
                writer = RuleWriter(pair)
                tally.add(pair.number, writer, Extractor(prepare(pair, chosen), chosen).instances())
                words.update(word_pairs(pair, writer.source_words, writer.target_words))
                sentences.append(
                    (pair.number, " ".join(pair.source.words), " ".join(pair.target.words))
                )
            finish_summary(summary, corpus)

        progress("scoring", 0, 2)
        build_word_table(store.scratch / "words.db", [words])
        with open_word_table(store.scratch / "words.db") as table:
            by_target = score_targets(sorted(tally.lines()), 0, table)
        progress("scoring", 1, 2)
        with store.transaction() as connection:
            loader = RunLoader(
                connection,
                summary.run,
                mode=chosen.mode,
                constraints=chosen.to_json(),
                reading=json.dumps(asdict(corpus.reader.reading), default=str),
                inputs=json.dumps(inputs),
                version=VERSION,
                pairs_read=summary.pairs_read,
                pairs_used=summary.pairs_used,
                **{f"{each['role']}_sha256": each["sha256"] for each in reversed(inputs)},
            )
            loader.add_sentences(sentences)
            loader.add_skipped(skipped)
            first_target = loader.add_targets(by_target.targets)
            loader.add_rules(score_sources(sorted(by_target.lines), [first_target]))
            loader.finish()
            progress("scoring", 2, 2)
    summary.lexical_rules = sum(line.endswith("1") for line in by_target.lines)
    summary.scfg_rules = len(by_target.lines) - summary.lexical_rules
    return summary
