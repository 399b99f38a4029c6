PRAGMA application_id = 1949463552;
PRAGMA user_version = 1;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE stored_runs (
	id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	mode TEXT NOT NULL, 
	constraints TEXT NOT NULL, 
	reading TEXT NOT NULL, 
	inputs TEXT NOT NULL, 
	version TEXT NOT NULL, 
	pairs_read INTEGER NOT NULL, 
	pairs_used INTEGER NOT NULL, 
	source_sha256 TEXT NOT NULL, 
	target_sha256 TEXT NOT NULL, 
	links_sha256 TEXT NOT NULL, 
	total REAL NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (name)
);
INSERT INTO stored_runs VALUES(1,'old','symmetric','{"mode": "symmetric", "structure": {"unary": "lowest", "pairing": "lowest", "preterminals": "apart"}, "constituency": {"unaligned_edges": "allow", "binarize": "none", "max_words": 0}, "labeling": {"labels": "both", "introduced": "projected", "function_tags": "strip", "map": {}}, "rules": {"grammar": "minimal", "yields": "all", "attach": "highest", "fragments": false, "unary_rules": true, "max_size": 3, "max_depth": 3, "max_nodes": 15, "max_phrase": 7, "max_span": 10, "max_symbols": 5, "max_terminals": 0, "max_variables": 2, "min_gap": 2, "adjacent_variables": false, "aligned_word": true, "constituents": false, "max_siblings": 4, "max_scope": 0, "max_rules": 100000, "min_count": 0, "top_k": 0}}','{"skip_bad": false, "encoding": null, "lowercase": false, "unescape": false, "blank_lines": "auto", "source_format": "auto", "target_format": "auto", "source_layers": [], "target_layers": [], "source_chunker": null, "target_chunker": null, "dependency_labels": "tag", "dependency_tags": "upos", "links_format": "auto", "link_base": null, "reverse_links": false, "keep_links": "all", "max_length": 1000, "max_line": 1048576, "max_depth": 2000}','[{"role": "source", "name": "<source>", "format": "brackets", "sha256": "9547c1d5ef613360aef001ebf43f49128579af487e425300acd27b0f1be06bcd"}, {"role": "target", "name": "<target>", "format": "brackets", "sha256": "ecbe04ef20a0d118ce2435571bc256dd61b5a734e2913d6ef697d4b78c948489"}, {"role": "links", "name": "<links>", "format": "pharaoh", "sha256": "3a5515f2c916e11e035ef0465eb776c6adc385d1a5cbec62659021e73634b969"}]','0.1.0',1,1,'9547c1d5ef613360aef001ebf43f49128579af487e425300acd27b0f1be06bcd','ecbe04ef20a0d118ce2435571bc256dd61b5a734e2913d6ef697d4b78c948489','3a5515f2c916e11e035ef0465eb776c6adc385d1a5cbec62659021e73634b969',4.0);
CREATE TABLE stored_measures (
	run_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	value INTEGER, 
	PRIMARY KEY (run_id, name)
)
 WITHOUT ROWID

;
INSERT INTO stored_measures VALUES(1,'lexical_rules',3);
INSERT INTO stored_measures VALUES(1,'reordering',1);
INSERT INTO stored_measures VALUES(1,'scfg_rules',1);
INSERT INTO stored_measures VALUES(1,'singletons',4);
INSERT INTO stored_measures VALUES(1,'source_labels',3);
INSERT INTO stored_measures VALUES(1,'target_labels',3);
CREATE TABLE stored_curves (
	run_id INTEGER NOT NULL, 
	size INTEGER NOT NULL, 
	trees REAL NOT NULL, 
	nodes REAL NOT NULL, 
	PRIMARY KEY (run_id, size)
)
 WITHOUT ROWID

;
CREATE TABLE source_sides (
	id INTEGER NOT NULL, 
	run_id INTEGER NOT NULL, 
	text TEXT NOT NULL, 
	is_lexical INTEGER NOT NULL, 
	phrase_total INTEGER NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO source_sides VALUES(1,1,'[N,1] [V,2]',0,0);
INSERT INTO source_sides VALUES(2,1,'a',1,1);
INSERT INTO source_sides VALUES(3,1,'a b',1,1);
INSERT INTO source_sides VALUES(4,1,'b',1,1);
CREATE TABLE target_sides (
	id INTEGER NOT NULL, 
	run_id INTEGER NOT NULL, 
	text TEXT NOT NULL, 
	reorders INTEGER NOT NULL, 
	phrase_total INTEGER NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO target_sides VALUES(1,1,'[V,2] [N,1]',1,0);
INSERT INTO target_sides VALUES(2,1,'x',0,1);
INSERT INTO target_sides VALUES(3,1,'y',0,1);
INSERT INTO target_sides VALUES(4,1,'y x',0,1);
CREATE TABLE stored_rules (
	source_id INTEGER NOT NULL, 
	rank INTEGER NOT NULL, 
	target_id INTEGER NOT NULL, 
	source_label TEXT NOT NULL, 
	target_label TEXT NOT NULL, 
	links TEXT NOT NULL, 
	phrase_count INTEGER NOT NULL, 
	count INTEGER NOT NULL, 
	source_total INTEGER NOT NULL, 
	source_and_labels_total INTEGER NOT NULL, 
	target_total INTEGER NOT NULL, 
	target_and_labels_total INTEGER NOT NULL, 
	lex_target_given_source REAL NOT NULL, 
	lex_source_given_target REAL NOT NULL, 
	example_1 INTEGER NOT NULL, 
	example_2 INTEGER NOT NULL, 
	example_3 INTEGER NOT NULL, 
	PRIMARY KEY (source_id, rank)
)
 WITHOUT ROWID

;
INSERT INTO stored_rules VALUES(1,1,1,'S','S','',0,1,1,1,1,1,1.0,1.0,1,0,0);
INSERT INTO stored_rules VALUES(2,1,2,'N','N','0-0',1,1,1,1,1,1,1.0,1.0,1,0,0);
INSERT INTO stored_rules VALUES(3,1,4,'S','S','0-1 1-0',1,1,1,1,1,1,1.0,1.0,1,0,0);
INSERT INTO stored_rules VALUES(4,1,3,'V','V','0-0',1,1,1,1,1,1,1.0,1.0,1,0,0);
CREATE TABLE stored_fragments (
	source_id INTEGER NOT NULL, 
	rank INTEGER NOT NULL, 
	source_fragment TEXT NOT NULL, 
	target_fragment TEXT NOT NULL, 
	lhs_total INTEGER NOT NULL, 
	PRIMARY KEY (source_id, rank)
)
 WITHOUT ROWID

;
CREATE TABLE stored_weights (
	source_id INTEGER NOT NULL, 
	rank INTEGER NOT NULL, 
	em_weight REAL NOT NULL, 
	em_count REAL NOT NULL, 
	PRIMARY KEY (source_id, rank)
)
 WITHOUT ROWID

;
CREATE TABLE stored_training (
	run_id INTEGER NOT NULL, 
	iteration INTEGER NOT NULL, 
	normalise TEXT NOT NULL, 
	log_likelihood REAL NOT NULL, 
	PRIMARY KEY (run_id, iteration)
)
 WITHOUT ROWID

;
CREATE TABLE stored_tuning (
	run_id INTEGER NOT NULL, 
	decoder TEXT NOT NULL, 
	has_lm INTEGER NOT NULL, 
	feature TEXT NOT NULL, 
	weight REAL NOT NULL, 
	PRIMARY KEY (run_id, decoder, has_lm, feature)
)
 WITHOUT ROWID

;
CREATE TABLE stored_translations (
	run_id INTEGER NOT NULL, 
	sentence INTEGER NOT NULL, 
	source TEXT NOT NULL, 
	translation TEXT NOT NULL, 
	reference TEXT NOT NULL, 
	PRIMARY KEY (run_id, sentence)
);
CREATE TABLE label_totals (
	run_id INTEGER NOT NULL, 
	source_label TEXT NOT NULL, 
	target_label TEXT NOT NULL, 
	total REAL NOT NULL, 
	PRIMARY KEY (run_id, source_label, target_label)
)
 WITHOUT ROWID

;
INSERT INTO label_totals VALUES(1,'N','N',1.0);
INSERT INTO label_totals VALUES(1,'S','S',2.0);
INSERT INTO label_totals VALUES(1,'V','V',1.0);
CREATE TABLE stored_sentences (
	run_id INTEGER NOT NULL, 
	pair INTEGER NOT NULL, 
	source TEXT NOT NULL, 
	target TEXT NOT NULL, 
	PRIMARY KEY (run_id, pair)
);
INSERT INTO stored_sentences VALUES(1,1,'a b','y x');
CREATE TABLE skipped_pairs (
	run_id INTEGER NOT NULL, 
	pair INTEGER NOT NULL, 
	reason TEXT NOT NULL, 
	detail TEXT NOT NULL, 
	PRIMARY KEY (run_id, pair)
);
ANALYZE sqlite_schema;
INSERT INTO sqlite_stat1 VALUES('stored_runs','sqlite_autoindex_stored_runs_1','4 1');
INSERT INTO sqlite_stat1 VALUES('source_sides','source_sides_by_text','4000000 3 1');
INSERT INTO sqlite_stat1 VALUES('source_sides','source_sides_by_run','4000000 1000000');
INSERT INTO sqlite_stat1 VALUES('target_sides','target_sides_by_text','4000000 3 1');
INSERT INTO sqlite_stat1 VALUES('stored_rules','stored_rules','6000000 2 1');
INSERT INTO sqlite_stat1 VALUES('stored_rules','stored_rules_by_target','6000000 2');
INSERT INTO sqlite_stat1 VALUES('stored_fragments','stored_fragments','6000000 2 1');
INSERT INTO sqlite_stat1 VALUES('stored_weights','stored_weights','6000000 2 1');
INSERT INTO sqlite_stat1 VALUES('label_totals','label_totals','4000 1000 20 1');
INSERT INTO sqlite_stat1 VALUES('stored_sentences','sqlite_autoindex_stored_sentences_1','400000 100000 1');
CREATE INDEX source_sides_by_text ON source_sides (text, run_id);
CREATE INDEX source_sides_by_run ON source_sides (run_id);
CREATE INDEX target_sides_by_text ON target_sides (text, run_id);
CREATE INDEX stored_rules_by_target ON stored_rules (target_id);
CREATE VIEW runs AS 
SELECT name, mode, constraints, version, pairs_read, pairs_used,
    source_sha256, target_sha256, links_sha256, inputs, reading
FROM stored_runs;
CREATE VIEW rules AS 
SELECT 
    run.name AS run,
    CASE WHEN source_side.is_lexical THEN 'lexical' ELSE 'scfg' END AS kind,
    rule.source_label, rule.target_label,
    source_side.text AS source, target_side.text AS target,
    rule.count, rule.links,
    1.0 * rule.count / rule.source_total AS p_target_given_source,
    1.0 * rule.count / rule.target_total AS p_source_given_target,
    rule.count / (
        SELECT total FROM label_totals
        WHERE run_id = run.id
            AND source_label = rule.source_label AND target_label = rule.target_label
    ) AS p_given_labels,
    rule.count / run.total AS p_joint,
    rule.lex_target_given_source, rule.lex_source_given_target,
    target_side.reorders,
    (SELECT nullif(source_fragment, '') FROM stored_fragments WHERE source_id = rule.source_id AND rank = rule.rank) AS source_fragment,
    (SELECT nullif(target_fragment, '') FROM stored_fragments WHERE source_id = rule.source_id AND rank = rule.rank) AS target_fragment,
    (SELECT em_weight FROM stored_weights WHERE source_id = rule.source_id AND rank = rule.rank) AS em_weight,
    (SELECT em_count FROM stored_weights WHERE source_id = rule.source_id AND rank = rule.rank) AS em_count
FROM 
    stored_rules AS rule
    JOIN source_sides AS source_side ON source_side.id = rule.source_id
    JOIN stored_runs AS run ON run.id = source_side.run_id
    JOIN target_sides AS target_side
        ON target_side.id = rule.target_id AND target_side.run_id = run.id;
CREATE VIEW lexical_rules AS SELECT * FROM rules WHERE kind = 'lexical';
CREATE VIEW scfg_rules AS SELECT * FROM rules WHERE kind = 'scfg';
CREATE VIEW rule_conditionals AS 
SELECT 
    run.name AS run,
    CASE WHEN source_side.is_lexical THEN 'lexical' ELSE 'scfg' END AS kind,
    rule.source_label, rule.target_label,
    source_side.text AS source, target_side.text AS target,
    rule.count,
    1.0 * rule.count / rule.source_and_labels_total AS p_target_given_source_and_labels,
    1.0 * rule.count / rule.target_and_labels_total AS p_source_given_target_and_labels
FROM 
    stored_rules AS rule
    JOIN source_sides AS source_side ON source_side.id = rule.source_id
    JOIN stored_runs AS run ON run.id = source_side.run_id
    JOIN target_sides AS target_side
        ON target_side.id = rule.target_id AND target_side.run_id = run.id;
CREATE VIEW phrase_table AS 
SELECT run.name AS run, source_side.text AS source, target_side.text AS target,
    rule.phrase_count AS count,
    1.0 * rule.phrase_count / source_side.phrase_total AS p_target_given_source,
    1.0 * rule.phrase_count / target_side.phrase_total AS p_source_given_target
FROM 
    stored_rules AS rule
    JOIN source_sides AS source_side ON source_side.id = rule.source_id
    JOIN stored_runs AS run ON run.id = source_side.run_id
    JOIN target_sides AS target_side
        ON target_side.id = rule.target_id AND target_side.run_id = run.id
WHERE rule.phrase_count > 0;
CREATE VIEW examples AS 
SELECT 
    run.name AS run,
    CASE WHEN source_side.is_lexical THEN 'lexical' ELSE 'scfg' END AS kind,
    rule.source_label, rule.target_label,
    source_side.text AS source, target_side.text AS target,
    sentence.pair, sentence.source AS source_sentence, sentence.target AS target_sentence
FROM 
    stored_rules AS rule
    JOIN source_sides AS source_side ON source_side.id = rule.source_id
    JOIN stored_runs AS run ON run.id = source_side.run_id
    JOIN target_sides AS target_side
        ON target_side.id = rule.target_id AND target_side.run_id = run.id
    CROSS JOIN stored_sentences AS sentence ON sentence.run_id = run.id
        AND sentence.pair IN (rule.example_1, rule.example_2, rule.example_3);
CREATE VIEW fragments AS 
SELECT 
    run.name AS run,
    CASE WHEN source_side.is_lexical THEN 'lexical' ELSE 'scfg' END AS kind,
    rule.source_label, rule.target_label,
    source_side.text AS source, target_side.text AS target,
    nullif(source_fragment, '') AS source_fragment, nullif(target_fragment, '') AS target_fragment,
    rule.count, 1.0 * rule.count / lhs_total AS p_rhs_given_lhs,
    rule.count / (
        SELECT total FROM label_totals
        WHERE run_id = run.id
            AND source_label = rule.source_label AND target_label = rule.target_label
    ) AS p_rule_given_root
FROM 
    stored_rules AS rule
    JOIN source_sides AS source_side ON source_side.id = rule.source_id
    JOIN stored_runs AS run ON run.id = source_side.run_id
    JOIN target_sides AS target_side
        ON target_side.id = rule.target_id AND target_side.run_id = run.id
    JOIN stored_fragments USING (source_id, rank);
CREATE VIEW training AS 
SELECT run.name AS run, normalise, iteration, log_likelihood
FROM stored_training JOIN stored_runs AS run ON run.id = run_id;
CREATE VIEW tuned_weights AS 
SELECT run.name AS run, decoder, has_lm, feature, weight
FROM stored_tuning JOIN stored_runs AS run ON run.id = run_id;
CREATE VIEW translations AS 
SELECT run.name AS run, sentence, source, translation, reference
FROM stored_translations JOIN stored_runs AS run ON run.id = run_id;
CREATE VIEW measures AS SELECT run.name AS run,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'lexical_rules') AS lexical_rules,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'scfg_rules') AS scfg_rules,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'singletons') AS singletons,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'source_labels') AS source_labels,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'target_labels') AS target_labels,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'source_paired') AS source_paired,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'target_paired') AS target_paired,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'introduced') AS introduced,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'dropped') AS dropped,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'reordering') AS reordering,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'phrase_coverage') AS phrase_coverage,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'coverage_1') AS coverage_1,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'coverage_2') AS coverage_2,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'coverage_3') AS coverage_3,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'coverage_4') AS coverage_4,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'gold_precision') AS gold_precision,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'gold_recall') AS gold_recall,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'gold_f') AS gold_f,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'bleu') AS bleu,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'bleu_low') AS bleu_low,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'bleu_high') AS bleu_high,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'chrf') AS chrf,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'chrf_low') AS chrf_low,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'chrf_high') AS chrf_high,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'ter') AS ter,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'ter_low') AS ter_low,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'ter_high') AS ter_high,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'p_value') AS p_value,
    (SELECT value FROM stored_measures WHERE run_id = run.id AND name = 'tune_bleu') AS tune_bleu
FROM stored_runs AS run;
CREATE VIEW coverage_curves AS 
SELECT run.name AS run, size, trees, nodes
FROM stored_curves JOIN stored_runs AS run ON run.id = run_id;
CREATE VIEW rules_by_root AS 
SELECT run, 'source' AS side, source_label AS label, count(*) AS rules, sum(count) AS count,
    1.0 * count(*) / sum(count(*)) OVER (PARTITION BY run) AS share
FROM scfg_rules GROUP BY run, source_label
UNION ALL
SELECT run, 'target' AS side, target_label AS label, count(*) AS rules, sum(count) AS count,
    1.0 * count(*) / sum(count(*)) OVER (PARTITION BY run) AS share
FROM scfg_rules GROUP BY run, target_label;
CREATE VIEW skipped AS 
SELECT run.name AS run, pair, reason, detail
FROM skipped_pairs JOIN stored_runs AS run ON run.id = run_id;
COMMIT;
