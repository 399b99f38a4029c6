"""`train`: EM over the derivation forests of a stored run (Galley et al. 2006, section 4)."""

import json
import marshal
from array import array
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from math import inf, log
from pathlib import Path
from typing import Any, Literal, get_args

from sqlalchemy import Connection

from t2t.constraints.constraint_files import load_constraints
from t2t.constraints.keys import Constraints
from t2t.db import weights as stored
from t2t.db.held_runs import choose_run, run_record
from t2t.db.opening import open_database, require_writable
from t2t.db.store import open_store
from t2t.db.weights import RuleKey
from t2t.errors import ConstraintError, DatabaseError, InputError, TooManyRulesError, unknown
from t2t.files import StrPath
from t2t.grammars import hypergraph
from t2t.grammars.forest import Forest
from t2t.grammars.fragments import without_numbers, write_fragments
from t2t.grammars.hypergraph import Edge
from t2t.grammars.rule_sets import forests
from t2t.jobs.summary import Progress, Summary, count_pair, no_progress
from t2t.method.extractor import Extractor
from t2t.method.preparation import prepare
from t2t.parsers.corpus_files import Corpus, open_corpus
from t2t.parsers.inputs import Input
from t2t.parsers.reading import Reading
from t2t.syntax.notation import NO_FRAGMENTS, Instance, RuleWriter, parse_variable
from t2t.syntax.pair import SentencePair

Normalisation = Literal["lhs", "root"]


@dataclass
class Training(Summary):
    """`log_likelihoods` has that of the uniform start, then one for each iteration."""

    run: str = ""
    log_likelihoods: list[float] = field(default_factory=list)


def train(
    db: StrPath,
    source: Input | None = None,
    target: Input | None = None,
    links: Input | None = None,
    *,
    run: str | None = None,
    iterations: int = 10,
    normalise: Normalisation = "lhs",
    progress: Progress = no_progress,
) -> Training:
    """Weight a run's rules by EM. Its corpus is read from where it was, unless it is given."""
    if normalise not in get_args(Normalisation):
        raise ConstraintError(unknown("normalisation", normalise, get_args(Normalisation)))
    require_writable(db)
    with open_store(db) as store:
        with open_database(db) as connection:
            result = Training(run=choose_run(connection, db, run))
            record = run_record(connection, result.run)
            constraints = derivation_constraints(record)
            indexes, groups, rows = _index_rules(connection, result.run, constraints, normalise)
        recorded = {
            each["role"]: each.get("name") for each in reversed(json.loads(record["inputs"]))
        }
        if source is None:
            source, target, links = recorded["source"], recorded["target"], recorded["links"]
        assert source is not None
        path = store.scratch / "forests"
        with open_corpus(source, target, links, Reading(**json.loads(record["reading"]))) as corpus:
            _require_same_corpus(corpus, record)
            _write_forests(path, corpus, constraints, indexes, result, progress)
        del indexes

        counts = array("d", [1.0]) * len(groups)
        for iteration in range(iterations + 1):
            weights = _normalised(counts, groups)
            counts = array("d", [0.0]) * len(groups)
            log_weights = [log(weight) if weight else -inf for weight in weights]
            result.log_likelihoods.append(
                sum(hypergraph.expect(edges, log_weights, counts) for edges in _read_forests(path))
            )
            progress("training", iteration, iterations)
        flat = [
            value
            for at, weight in enumerate(weights)
            for value in (rows[2 * at], rows[2 * at + 1], weight, counts[at])
        ]
        with store.transaction(f"Stored the weights of run {result.run!r}") as connection:
            stored.store_weights(connection, result.run, normalise, result.log_likelihoods, flat)
    return result


def derivation_constraints(record: Mapping[str, Any]) -> Constraints:
    constraints = load_constraints(json.loads(record["constraints"]))
    if not constraints.rules.has_derivations:
        raise DatabaseError(
            f"run {record['name']!r} has the grammar {constraints.rules.grammar}, which has no "
            "derivation forests. Choose a run of minimal or composed rules"
        )
    return constraints


def _index_rules(
    connection: Connection, run: str, constraints: Constraints, normalise: Normalisation
) -> tuple[dict[RuleKey, int], "array[int]", "array[int]"]:
    """Each rule's number; its group, whose weights sum to 1; and the keys of its row."""
    indexes: dict[RuleKey, int] = {}
    numbers: dict[Hashable, int] = {}
    groups, rows = array("q"), array("q")
    for rule, source_id, rank in stored.rules_of(connection, run):
        indexes[rule] = len(indexes)
        group = rule[2:4] if normalise == "root" else _left_hand_side(rule, constraints)
        groups.append(numbers.setdefault(group, len(numbers)))
        rows.extend((source_id, rank))
    return indexes, groups, rows


def _left_hand_side(rule: RuleKey, constraints: Constraints) -> Hashable:
    """The target's fragment, or else its label and symbols; the source's if it alone has a tree."""
    at = 0 if constraints.mode == "source-only" else 1
    if rule[4] != NO_FRAGMENTS:
        return without_numbers(rule[4].split("\t")[at])
    symbols = ((parse_variable(symbol) or symbol) for symbol in rule[at].split(" "))
    return rule[2 + at], *(each if isinstance(each, str) else each[:1] for each in symbols)


def _require_same_corpus(corpus: Corpus, record: Mapping[str, Any]) -> None:
    then = [each for each in json.loads(record["inputs"]) if each["role"] != "matching"]
    for now, before in zip(corpus.inputs(), then):
        if now["sha256"] != before["sha256"]:
            raise InputError(
                f"is not the {now['role']} that run {record['name']!r} was extracted from",
                "Give that corpus, or extract again",
                now.get("name", ""),
            )


def edge_rules(
    pair: SentencePair, constraints: Constraints
) -> tuple[list[Forest], list[list[tuple[RuleKey, Instance]]]]:
    """A prepared pair's forests, and the rule and instance of each of their edges."""
    writer, found = RuleWriter(pair), forests(Extractor(pair, constraints), constraints)
    rules = []
    for forest in found:
        fragments = [NO_FRAGMENTS] * len(forest.heads)
        if constraints.rules.fragments:
            fragments = write_fragments(forest, pair, constraints)
        rules.append(
            [
                ((*writer.write(head, gaps)[:2], head[4], head[5], inner), (head, gaps))
                for (head, gaps), inner in zip(forest.instances(), fragments)
            ]
        )
    instances = {each for own in rules for each in own}
    TooManyRulesError.check(len(instances), constraints.rules.max_rules)
    return found, rules


def _write_forests(
    path: Path,
    corpus: Corpus,
    constraints: Constraints,
    indexes: dict[RuleKey, int],
    summary: Summary,
    progress: Progress,
) -> None:
    with path.open("wb") as out:
        for pair in corpus.pairs(summary.repairs):
            count_pair(summary, pair)
            progress("building forests", pair.number, corpus.size)
            if not isinstance(pair, SentencePair):
                continue
            try:
                found, rules = edge_rules(prepare(pair, constraints), constraints)
            except TooManyRulesError:
                summary.skipped[TooManyRulesError.reason] += 1
                continue
            edges = hypergraph.pack(found, [[indexes.get(key) for key, _ in own] for own in rules])
            if hypergraph.viterbi(edges, lambda rule: 0.0)[1]:
                packed = marshal.dumps(edges)
                out.write(len(packed).to_bytes(8) + packed)
            else:
                summary.skipped["no derivation from the stored rules"] += 1
    if not summary.pairs_used:
        raise DatabaseError("no pair has a derivation from the run's rules. Train an unpruned run")


def _read_forests(path: Path) -> Iterator[list[Edge]]:
    with path.open("rb") as stream:
        while size := int.from_bytes(stream.read(8)):
            yield marshal.loads(stream.read(size))


def _normalised(counts: "array[float]", groups: "array[int]") -> list[float]:
    totals = [0.0] * len(groups)
    for count, group in zip(counts, groups):
        totals[group] += count
    return [count and count / totals[group] for count, group in zip(counts, groups)]


def best_derivation(
    connection: Connection, run: str, pair: SentencePair, constraints: Constraints
) -> tuple[float, list[Instance]]:
    """The log weight and the rules of a prepared pair's Viterbi derivation under a trained run."""
    found, rules = edge_rules(pair, constraints)
    listed = list(dict.fromkeys(each for own in rules for each in own))
    numbers = {each: number for number, each in enumerate(listed)}
    weights = [stored.weight_of(connection, run, key) for key, _ in listed]
    edges = hypergraph.pack(found, [[numbers[each] for each in own] for own in rules])
    score, used = hypergraph.viterbi(edges, lambda at: log(weights[at]) if weights[at] else -inf)
    return score, [listed[number][1] for number in used]
