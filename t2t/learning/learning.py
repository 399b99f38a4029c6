"""The job `learn`: parse both sides, align their words, and extract, each only if need be."""

import json
import logging
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace as changed
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from t2t import defaults
from t2t.annotation.analysis import Parser
from t2t.annotation.word_alignment import wordalign
from t2t.constraints.constraint_files import GivenConstraints, resolve
from t2t.constraints.keys import Constraints, Mode
from t2t.db.held_runs import require_run_name
from t2t.db.opening import open_database
from t2t.db.queries import query
from t2t.db.store import open_store
from t2t.db.weights import has_weights
from t2t.errors import DatabaseError
from t2t.extraction.checkpoints import fingerprint
from t2t.extraction.currency import is_current
from t2t.extraction.extracting import extract
from t2t.files import StrPath, one_job
from t2t.jobs.budget import Budget
from t2t.jobs.summary import Progress, RunSummary, no_progress
from t2t.learning.preparation import choose_models, for_these_trees, open_sides, require_two
from t2t.learning.sides import RawSide
from t2t.learning.workshop import Workshop, checksum, open_workshop
from t2t.parsers.columns import Column
from t2t.parsers.corpus_files import open_corpus
from t2t.parsers.inputs import Input
from t2t.parsers.opener import TextFile
from t2t.parsers.reading import Reading

_log = logging.getLogger("t2t")


@dataclass(kw_only=True)
class Learnt(RunSummary):
    """What `learn` stored, and the files that it was extracted from, which other jobs take too."""

    source: Path
    target: Path
    links: Path


def learn(
    source: Input,
    target: Input | None = None,
    *,
    lang: Sequence[str],
    db: StrPath,
    spacy: Sequence[StrPath | None] | None = None,
    models: StrPath | None = None,
    parser: Parser | None = None,
    tokenised: bool = False,
    folder: StrPath | None = None,
    mode: Mode | None = None,
    constraints: GivenConstraints = None,
    run: str | None = None,
    replace: bool = False,
    jobs: int | None = None,
    memory: int | str = defaults.MEMORY,
    reading: Reading | None = None,
    progress: Progress = no_progress,
) -> Learnt:
    """From two texts, or one file with both, to a run in `db`. Trees and links go in `folder`.

    `lang` has the two language codes. `spacy` has two models, with None for a side without one.
    """
    require_two(lang, spacy)
    chosen, reading = resolve(constraints, mode), reading or Reading()
    Budget.of(memory, jobs)
    place = Path(folder or f"{os.fspath(db).removesuffix('.db')}-corpus").absolute()
    with one_job(), TemporaryDirectory(prefix="t2t-") as scratch:
        columns, size = open_sides(source, target, lang, Path(scratch), reading)
        found = choose_models(columns, lang, spacy, models, parser, tokenised)
        chosen = for_these_trees(chosen, columns, found)
        name = run or chosen.mode
        require_run_name(name)
        *stems, links = _names(columns, lang)
        raw = {
            column.role: RawSide(column, size, model, tokenised, reading, stem)
            for column, model, stem in zip(columns, found, stems)
            if column.format.kind == "text"
        }
        stored = _stored_run(db, name)
        if stored and not replace and not _is_made_from(stored, place / links):
            raise _in_the_way(db, name, "that was made from other files")
        files = [place / raw[c.role].name if c.role in raw else c.file for c in columns]
        reading = _for_the_kept_files(reading, columns, raw)
        with open_workshop(place) as workshop:
            _make_files(workshop, list(raw.values()), files, links, reading, jobs, progress)
            corpus = files[0], files[1], place / links
            if stored and not replace and _is_current(stored, chosen, corpus, reading):
                _log.info(f"Run {name!r} is up to date.")
                summary = _summary_of(db, name)
            else:
                if stored and not replace:
                    _require_no_weights(db, name)
                _log.info(f"Extracting rules{', in place of the earlier run' * bool(stored)}.")
                summary = extract(
                    *corpus,
                    db=db,
                    constraints=chosen,
                    run=name,
                    replace=replace or bool(stored),
                    jobs=jobs,
                    memory=memory,
                    reading=reading,
                    progress=progress,
                )
    paths = [Path(file.name) if isinstance(file, TextFile) else file for file in files]
    return Learnt(**vars(summary), source=paths[0], target=paths[1], links=place / links)


def _names(columns: Sequence[Column], lang: Sequence[str]) -> tuple[str, str, str]:
    """`news.fr.gz` and `news.en.gz` give the stems `news.fr` and `news.en`, and the links' name."""
    codes = [re.sub(r"[^\w-]", "", code.lower()) for code in lang]
    if codes[0] == codes[1] or not all(codes):
        codes = [column.role for column in columns]
    prefixes = []
    for column, code in zip(columns, codes):
        is_file = Path(column.file.name).is_file()
        parts = Path(column.file.name).name.split(".") if is_file else []
        unneeded = {code, "", "gz", "bz2", "xz", "zst", "txt", "tsv", "tmx", "conllu", "trees"}
        prefixes.append("".join(f"{part}." for part in parts if part.lower() not in unneeded))
    shared = "".join(dict.fromkeys(prefixes))
    return prefixes[0] + codes[0], prefixes[1] + codes[1], f"{shared}{'-'.join(codes)}.links"


def _for_the_kept_files(
    reading: Reading, columns: Sequence[Column], raw: Mapping[str, RawSide]
) -> Reading:
    """What was done to the text must not be done again."""
    options: dict[str, Any] = {f"{role}_format": side.format for role, side in raw.items()}
    options |= {f"{role}_encoding": None for role in raw}
    if len(raw) == len(columns):
        options |= {"encoding": None, "blank_lines": "failed"}
    return changed(reading, unescape=reading.unescape and not raw, **options)


def _make_files(
    workshop: Workshop,
    sides: Sequence[RawSide],
    files: Sequence[Path | TextFile],
    links: str,
    reading: Reading,
    jobs: int | None,
    progress: Progress,
) -> None:
    due = [side for side in sides if not workshop.has(side.name, side.recipe)]
    if due or not workshop.is_known(links):
        workshop.has(links, None)  # a file that is in the way is found before the long work
    for side in due[1:]:
        if side.model:
            side.model.load(is_one_of_many=False)  # likewise a model that is damaged
    for side in sides:
        if side in due:
            side.make(workshop, jobs, progress)
        else:
            _log.info(f"Keeping {side.name}.")
    sums = [file.checksum() if isinstance(file, TextFile) else checksum(file) for file in files]
    recipe = fingerprint(sums)
    if workshop.has(links, recipe):
        _log.info(f"Keeping {links}.")
        return
    _log.info("Aligning the words.")
    aligned = wordalign(files[0], files[1], jobs=jobs, reading=reading, progress=progress)
    workshop.make(links, recipe, lambda out: out.writelines(aligned.lines()))


def _stored_run(db: StrPath, name: str) -> Mapping[Any, Any] | None:
    with open_store(db) as store:
        return store.runs().get(name)


def _is_made_from(run: Mapping[Any, Any], links: Path) -> bool:
    """By the last two parts of the path, since a project's folder may have moved."""
    names = (each.get("name", "") for each in json.loads(run["inputs"]) if each["role"] == "links")
    return Path(next(names)).parts[-2:] == links.parts[-2:]


def _is_current(
    run: Mapping[Any, Any], chosen: Constraints, files: tuple[Input, Input, Input], reading: Reading
) -> bool:
    with open_corpus(*files, reading) as corpus:
        return is_current(run, chosen, corpus.inputs(), reading)


def _require_no_weights(db: StrPath, name: str) -> None:
    with open_database(db) as connection:
        if has_weights(connection, name):
            raise _in_the_way(db, name, "with weights, which a new one would lack")


def _in_the_way(db: StrPath, name: str, what: str) -> DatabaseError:
    return DatabaseError(
        f"{db}: already has a run {name!r} {what}. "
        "Pass --replace to overwrite it, or --run NAME to keep both"
    )


def _summary_of(db: StrPath, name: str) -> RunSummary:
    sql = """SELECT pairs_read, lexical_rules, scfg_rules
        FROM runs JOIN measures ON run = name WHERE name = ?"""
    [(pairs, lexical, scfg)] = query(db, sql, [name])
    summary = RunSummary(pairs, run=name, lexical_rules=lexical, scfg_rules=scfg)
    reasons = query(db, "SELECT reason FROM skipped WHERE run = ?", [name])
    summary.skipped.update(reason for (reason,) in reasons)
    return summary
