"""From the chunks' counts to the rows of a run, in SQL.

The database keeps each rule's count and the totals that it is divided by; its views divide. Counts
are whole numbers, in fractions of the grammar's unit, so no total depends on the order of adding.
"""

import json
from collections.abc import Callable, Iterator
from typing import Any

from t2t.arrays.buffers import Table, column_texts, renumbered, row_count, shifted, texts_column
from t2t.arrays.records import NONE
from t2t.constraints.keys import Constraints
from t2t.db.contents.loading import LabelCensus, Loader
from t2t.db.schema import MARK_BITS
from t2t.extraction import soft_labels
from t2t.extraction.checkpoints import Checkpoints
from t2t.extraction.lexicon import lexical_weights
from t2t.extraction.totalling import Totaller
from t2t.grammars.instances import count_unit
from t2t.jobs.summary import Progress
from t2t.syntax.tree import SIDES, Side, other_side

# The columns of a variant that only its stored row needs.
_DETAILS = ("link_set", "example_1", "example_2", "example_3")

# Sides are numbered in the order of their text, which also orders rules that are equally frequent.
# A `shape` is a target side with its variables' numbers ignored.
_NUMBER_SOURCES = """
CREATE TABLE source_sides AS
SELECT source, text, is_lexical, matches,
    dense_rank() OVER by_text::INT AS source_id,
    row_number() OVER by_text = rank() OVER by_text AS is_first,
    sum(phrase_count) OVER (by_text RANGE CURRENT ROW)::BIGINT AS phrase_total
FROM sources WINDOW by_text AS (ORDER BY text)
"""
_NUMBER_TARGETS = """
CREATE TABLE target_sides AS
SELECT target, if(numbered = '', shape, numbered) AS text, reorders,
    dense_rank() OVER by_text::INT AS target_id,
    dense_rank() OVER (ORDER BY shape)::INT AS shape_id,
    row_number() OVER by_text = rank() OVER by_text AS is_first,
    sum(phrase_count) OVER (by_text RANGE CURRENT ROW)::BIGINT AS phrase_total
FROM targets WINDOW by_text AS (ORDER BY shape, variable_order)
"""

# A rule is all the variants with its sides, labels and fragments, and has the number of the first.
_GROUP_RULES = """
CREATE TABLE members AS
SELECT variant, {identity}, shape_id, is_lexical, reorders, matches, count, phrase_count
FROM variants JOIN source_sides USING (source) JOIN target_sides USING (target);

CREATE TABLE rules AS
SELECT min(variant) AS rule, {identity}, shape_id, is_lexical, reorders, matches,
    sum(count)::BIGINT AS count, sum(phrase_count)::BIGINT AS phrase_count,
    count(*) > 1 AS is_merged
FROM members GROUP BY ALL
"""

# A rule with several variants takes the first three pairs of them all, and their most frequent
# links. A tie goes as in Moses: to the greatest, comparing word by word the positions linked to the
# side whose words are predicted. Where dropped links make the lexical weights differ, the first
# instance has its way.
_MERGE_VARIANTS = """
CREATE MACRO by_word(links, word, partner) AS
    list_transform(
        list_sort(list_transform(
            string_split(nullif(links, ''), ' '),
            lambda link: [split_part(link, '-', word)::INT, split_part(link, '-', partner)::INT])),
        lambda link: [-link[1], link[2]]);

CREATE TABLE merging AS
FROM link_sets JOIN (
    FROM variant_details JOIN (
        SELECT variant, rule FROM members JOIN (FROM rules WHERE is_merged) USING ({identity})
    ) USING (variant)
) USING (link_set);
DROP TABLE members;

CREATE TABLE merged AS
WITH pairs AS (
    SELECT rule, pair, dense_rank() OVER (PARTITION BY rule ORDER BY pair) AS place
    FROM (SELECT rule, unnest([example_1, example_2, example_3]) AS pair FROM merging)
    WHERE pair > 0
), examples AS (
    SELECT rule, max(pair * (place = 1)::INT) AS example_1,
        max(pair * (place = 2)::INT) AS example_2, max(pair * (place = 3)::INT) AS example_3
    FROM pairs GROUP BY rule
), most_frequent AS (
    SELECT rule, links, min(link_set) AS link_set,
        arg_min(lex_target_given_source, variant) AS lex_target_given_source,
        arg_min(lex_source_given_target, variant) AS lex_source_given_target
    FROM merging GROUP BY 1, 2
    QUALIFY rank() OVER (PARTITION BY rule ORDER BY sum(count) DESC) = 1
), chosen AS (
    SELECT rule, link_set, links, lex_target_given_source,
        first(links) OVER backward AS back_links,
        first(lex_source_given_target) OVER backward AS lex_source_given_target
    FROM (SELECT *, if(count(*) OVER (PARTITION BY rule) > 1, links, '') AS tied FROM most_frequent)
    WINDOW forward AS (PARTITION BY rule ORDER BY by_word(tied, 2, 1) DESC NULLS LAST),
        backward AS (PARTITION BY rule ORDER BY by_word(tied, 1, 2) DESC NULLS LAST)
    QUALIFY row_number() OVER forward = 1
)
FROM chosen JOIN examples USING (rule);
DROP TABLE merging;

CREATE VIEW details AS
SELECT variant AS rule,
    coalesce(merged.link_set, variants.link_set) AS link_set,
    coalesce(nullif(back_links, merged.links), '') AS back_links,
    coalesce(merged.lex_target_given_source, variants.lex_target_given_source) AS forward_weight,
    coalesce(merged.lex_source_given_target, variants.lex_source_given_target) AS backward_weight,
    coalesce(merged.example_1, variants.example_1) AS example_1,
    coalesce(merged.example_2, variants.example_2) AS example_2,
    coalesce(merged.example_3, variants.example_3) AS example_3
FROM variant_details AS variants LEFT JOIN merged ON merged.rule = variant
"""

# The denominators. Most sides have one rule, whose count is then every total, so only the others
# are listed. The best rule of a phrase pair stands for it in the phrase table.
_TOTAL = """
CREATE TABLE rivals AS
SELECT rule, {identity}, count, phrase_count,
    row_number() OVER (PARTITION BY source_id ORDER BY {best_first})::INT AS rank
FROM {ranked}
WHERE source_id IN (SELECT source_id FROM rules GROUP BY ALL HAVING count(*) > 1);

CREATE TABLE by_source AS
SELECT rule, rank, source_total, source_and_labels_total,
    if(rank = best, phrases, 0) AS phrase_pair_count
FROM rivals JOIN (
    SELECT source_id, source_label, sum(count)::BIGINT AS source_total FROM rivals GROUP BY ALL
) USING (source_id, source_label) JOIN (
    SELECT source_id, source_label, target_label, sum(count)::BIGINT AS source_and_labels_total
    FROM rivals GROUP BY ALL
) USING (source_id, source_label, target_label) JOIN (
    SELECT source_id, target_id, min(rank) AS best, sum(phrase_count)::BIGINT AS phrases
    FROM rivals GROUP BY ALL
) USING (source_id, target_id);

CREATE OR REPLACE TABLE rivals AS
SELECT rule, shape_id, source_label, target_label, count FROM rules
WHERE shape_id IN (SELECT shape_id FROM rules GROUP BY ALL HAVING count(*) > 1);

CREATE TABLE by_target AS
SELECT rule, target_total, target_and_labels_total
FROM rivals JOIN (
    SELECT shape_id, target_label, sum(count)::BIGINT AS target_total FROM rivals GROUP BY ALL
) USING (shape_id, target_label) JOIN (
    SELECT shape_id, source_label, target_label, sum(count)::BIGINT AS target_and_labels_total
    FROM rivals GROUP BY ALL
) USING (shape_id, source_label, target_label);
DROP TABLE rivals
"""
_TOTAL_FRAGMENTS = """
CREATE TABLE by_lhs AS
SELECT rule,
    sum(count) OVER (PARTITION BY if(target_fragment = '', source_id, shape_id), lhs)::BIGINT
        AS lhs_total
FROM rules
"""
_COUNTS_OF_COUNTS = """
SELECT ceil(count / {unit} - 1e-6)::INT AS times, count(*) FROM rules
WHERE count < 11 * {unit}::BIGINT GROUP BY ALL
"""
_LABEL_TOTALS = "SELECT source_label, target_label, sum(count) FROM rules GROUP BY ALL"

# Shares are rounded, so a count may fall just short of the whole number that it stands for.
_PRUNE = """
CREATE OR REPLACE TABLE rules AS
SELECT rules.* FROM rules LEFT JOIN by_source USING (rule)
WHERE matches AND count >= ({min_count} - 1e-6) * {unit}
    AND ({top_k} = 0 OR coalesce(rank, 1) <= {top_k})
"""
_CENSUS = """
SELECT source_label, target_label, count(*), sum(is_lexical), sum(reorders),
    count(*) FILTER (count <= {unit})
FROM rules GROUP BY ALL ORDER BY ALL
"""

# The rows of SQLite's tables, without the run's id.
_SIDE_ROWS = {
    "source": "SELECT text, source_id, is_lexical, phrase_total",
    "target": "SELECT target_id, text, reorders, phrase_total",
}
_ALL_SIDES = " FROM {side}_sides WHERE is_first"
_USED_SIDES = _ALL_SIDES + " AND {side}_id IN (SELECT {side}_id FROM rules)"
_MARK_ROWS = f"""
SELECT source_id >> {MARK_BITS}, min(text), max(text) FROM (SELECT source_id, text {{}})
GROUP BY ALL ORDER BY 1"""
_TARGETS_BY_TEXT = "SELECT text, target_id {} ORDER BY text"
_NUMBER_LINKS = """
CREATE TABLE numbered_links AS
SELECT link_set, links, dense_rank() OVER (ORDER BY uses DESC, links)::INT AS links_id
FROM (
    SELECT link_set, links, sum(own_uses) OVER (PARTITION BY links) AS uses
    FROM link_sets JOIN (SELECT link_set, count(*) AS own_uses FROM details {kept} GROUP BY ALL)
        USING (link_set)
)"""
_LINK_ROWS = "SELECT DISTINCT links_id, links FROM numbered_links ORDER BY 1"
_RULE_ROWS = """
SELECT source_id, coalesce(rank, 1) AS rank, target_id, source_label, target_label,
    links_id, {labelling_id} AS labelling_id,
    coalesce(phrase_pair_count, phrase_count) AS phrase_count,
    count {in_units} AS count,
    coalesce(source_total, rules.count) {in_units} AS source_total,
    coalesce(source_and_labels_total, rules.count) {in_units} AS source_and_labels_total,
    coalesce(target_total, rules.count) {in_units} AS target_total,
    coalesce(target_and_labels_total, rules.count) {in_units} AS target_and_labels_total,
    forward_weight AS lex_target_given_source, backward_weight AS lex_source_given_target,
    example_1, example_2, example_3
FROM details JOIN (
    FROM rules LEFT JOIN by_source USING (rule) LEFT JOIN by_target USING (rule) {syntax}
) AS rules USING (rule)
    JOIN numbered_links USING (link_set)
ORDER BY 1, 2
"""
_RULES_BY_TARGET = """
SELECT target_id, source_id, coalesce(rank, 1) FROM rules LEFT JOIN by_source USING (rule)
ORDER BY ALL
"""
_FRAGMENT_ROWS = """
SELECT source_id, coalesce(rank, 1) AS rank, source_fragment, target_fragment, lhs_total
FROM rules LEFT JOIN by_source USING (rule) JOIN by_lhs USING (rule)
ORDER BY 1, 2
"""


class RunScorer:
    """Scores are taken before any rule is pruned."""

    def __init__(self, totaller: Totaller, constraints: Constraints, is_matching: bool) -> None:
        limits, self._is_soft = constraints.rules, constraints.labeling.matching == "soft"
        self._totaller, self._has_fragments = totaller, limits.fragments
        self._unit = count_unit(limits)
        self._prunes = bool(limits.min_count or limits.top_k or is_matching)
        self._blanks: dict[str, Any] = {
            "identity": "source_id, target_id, source_label, target_label",
            "ranked": "rules",
            "best_first": "count DESC, target_id, source_label, target_label",
            "unit": self._unit,
            "in_units": "" if self._unit == 1 else f"/ {self._unit}",
            "min_count": limits.min_count,
            "top_k": limits.top_k,
            "kept": "SEMI JOIN rules USING (rule)" * self._prunes,
            "labelling_id": "labelling_id" if self._is_soft else NONE,
            "syntax": "JOIN labelled_rules USING (rule)" * self._is_soft,
        }
        if limits.fragments:
            self._blanks["identity"] += ", source_fragment, target_fragment, lhs"
            self._blanks["ranked"] = (
                "details JOIN rules USING (rule) JOIN link_sets USING (link_set)"
            )
            self._blanks["best_first"] += ", links, back_links, source_fragment, target_fragment"

    def gather(self, chunks: Checkpoints, run: str) -> None:
        """Put the chunks' tables together, with their rows numbered through."""
        totaller = self._totaller
        named = [chunks.read(chunk, f"{run}-labels")["label"] for chunk in range(chunks.size)]
        self._labels = sorted({label for own in named for label in column_texts(own)})
        numbers = {label: number for number, label in enumerate(self._labels)}
        for chunk in range(chunks.size):
            variants = chunks.read(chunk, f"{run}-variants")
            details = {name: variants.pop(name) for name in _DETAILS} | {"count": variants["count"]}
            details["link_set"] = shifted(details["link_set"], totaller.size("link_sets"))
            totaller.append("link_sets", chunks.read(chunk, f"{run}-link_sets"), "link_set")
            labels = [numbers[label] for label in column_texts(named[chunk])]
            weights = chunks.read(chunk, "word_weights")
            bundles = chunks.read(chunk, "bundles")["word_pairs"]
            for side in SIDES:
                variants[f"{side}_label"] = renumbered(variants[f"{side}_label"], labels)
                variants[side] = shifted(variants[side], totaller.size(f"{side}s"))
                totaller.append(f"{side}s", chunks.read(chunk, f"{run}-{side}s"), side)
                name = f"{side}_given_{other_side(side)}"
                details[f"lex_{name}"] = lexical_weights(
                    weights[name].values, bundles, chunks.read(chunk, f"{run}-{side}_words")
                )
            if self._is_soft:
                soft_labels.gather(totaller, chunks, chunk, run)
            totaller.append("variants", variants, "variant")
            totaller.append("variant_details", details, "variant")

    def total(self, loader: Loader, progress: Progress) -> None:
        """Total what was gathered. Without pruning, a side is stored once it is numbered."""
        numbering: dict[str, Side] = {_NUMBER_SOURCES: "source", _NUMBER_TARGETS: "target"}
        scripts = [*numbering, _GROUP_RULES, *[soft_labels.GROUP] * self._is_soft]
        scripts += [_MERGE_VARIANTS, _TOTAL]
        scripts += [_TOTAL_FRAGMENTS] * self._has_fragments
        for done, script in enumerate(scripts, 1):
            self._totaller.run(self._sql(script))
            if script in numbering and not self._prunes:
                self._store_sides(loader, numbering[script], _ALL_SIDES)
            progress("scoring", done, len(scripts))

    def prune(self) -> tuple[float, list[LabelCensus]]:
        """Gives the count of all rules, and what is kept under each pair of labels."""
        totals = {(one, other): total for one, other, total in self._totaller.rows(_LABEL_TOTALS)}
        if self._prunes:
            self._totaller.run(self._sql(_PRUNE))
        return sum(totals.values()) / self._unit, [
            LabelCensus(
                self._labels[one], self._labels[other], totals[one, other] / self._unit, *counts
            )
            for one, other, *counts in self._totaller.rows(self._sql(_CENSUS))
        ]

    def store(self, loader: Loader, report: Callable[[int], None]) -> None:
        """Store the rules that are left, and report how many are done."""

        def rules() -> Iterator[Table]:
            stored = 0
            for batch in self._totaller.batches(self._sql(_RULE_ROWS)):
                yield batch
                stored += row_count(batch)
                report(stored)

        if self._prunes:
            for side in SIDES:
                self._store_sides(loader, side, _USED_SIDES)
        self._totaller.run(self._sql(_NUMBER_LINKS))
        self._store(loader, "stored_links", _LINK_ROWS)
        if self._is_soft:
            self._totaller.run(self._sql(soft_labels.NUMBER))
            self._store(loader, "stored_labellings", soft_labels.ROWS)
        self._store(loader, "stored_rules_by_target", _RULES_BY_TARGET)
        loader.fill("stored_rules", rules(), texts_column(self._labels))
        if self._has_fragments:
            loader.fill("stored_fragments", self._totaller.batches(_FRAGMENT_ROWS))

    def measures(self) -> dict[str, str]:
        """What the decoder needs to know of all rules together. Ask before pruning."""
        frequencies = dict(self._totaller.rows(self._sql(_COUNTS_OF_COUNTS)))
        found = {"counts_of_counts": [frequencies.get(count, 0) for count in range(1, 11)]}
        if self._is_soft:
            found["label_shares"] = soft_labels.label_shares(self._totaller)
        return {name: json.dumps(value) for name, value in found.items()}

    def _store_sides(self, loader: Loader, side: Side, which: str) -> None:
        which = which.format(side=side)
        self._store(loader, f"{side}_sides", f"{_SIDE_ROWS[side]}{which} ORDER BY {side}_id")
        if side == "source":
            self._store(loader, "source_marks", _MARK_ROWS.format(which))
        else:
            self._store(loader, "target_sides_by_text", _TARGETS_BY_TEXT.format(which))

    def _store(self, loader: Loader, table: str, query: str) -> None:
        loader.fill_meanwhile(table, self._totaller.for_another_thread().batches(query))

    def _sql(self, template: str) -> str:
        return template.format_map(self._blanks)
