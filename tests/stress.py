"""Readers, writers, replacements, kills and interrupts on one database.

`python -m tests.stress ROUNDS SEED` plays more rounds than the tests do.
"""

import os
import random
import re
import shutil
import signal
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from pathlib import Path

import t2t
from tests.support import SAMPLE, T2T

# Each mode's number of rules tells which writer made a run.
RULES = {"symmetric": 617, "tree-tree": 363, "target-only": 469}
REPORTED = re.compile(r"^(Stored .*run|Deleted run) '", re.MULTILINE)
SIGNALS = {None: "finished", signal.SIGINT: "interrupted", signal.SIGKILL: "killed"}
EXPECTED_ERRORS = re.compile("Error: .*(was replaced|has no run|unknown run|Another program is)")


def command(db, arguments, stop, delay):
    """Run a command, perhaps signal it as a terminal would, and give its messages."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    process = subprocess.Popen([T2T, *map(str, arguments)], text=True, process_group=0, **pipes)
    # Start-up is dull, so a writer's clock starts when it has the scratch folder.
    while process.poll() is None and not Path(f"{db}.scratch").exists() and "--db" in arguments:
        time.sleep(0.005)
    time.sleep(delay)  # meanwhile nothing reads its output, as with a pager
    if stop:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, stop)
    messages = process.communicate(timeout=120)[1]
    if stop is None:
        assert process.returncode == 0 or EXPECTED_ERRORS.search(messages), messages
    # Python itself prints one if it is interrupted while starting or ending.
    assert "Traceback" not in messages or "KeyboardInterrupt" in messages, messages
    return messages


def foreign_reader(db, seconds):
    with closing(sqlite3.connect(db, timeout=60, isolation_level=None)) as reader:
        reader.executescript("BEGIN; SELECT count(*) FROM rules")
        time.sleep(seconds)


def runs_in_copy(db):
    with closing(sqlite3.connect(shutil.copy(db, db.with_name("copy")))) as copy:
        assert copy.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        assert copy.execute("PRAGMA journal_mode").fetchall() == [("delete",)]
        counts = "SELECT name, (SELECT count(*) FROM rules WHERE run = name) FROM runs"
        return dict(copy.execute(counts).fetchall())


def play(folder, rounds, seed):
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job would ignore it
    rng, db, outcomes = random.Random(seed), Path(folder, "rules.db"), Counter()
    t2t.extract(*SAMPLE, db=db, run="base")
    expected = {"base": RULES["symmetric"]}
    readers = [
        ["query", db, "SELECT a.source, b.target FROM rules AS a, rules AS b LIMIT 20000"],
        ["translate", db, SAMPLE[0], "--run", "a", "--jobs", 1],
        ["export", db, "--run", "base", "--format", "jsonl"],
    ]
    for _ in range(rounds):
        with ThreadPoolExecutor(5) as threads:
            writers = {}
            for name in rng.sample("abc", rng.randint(1, 2)):
                mode, stop = rng.choice([*RULES, None]), rng.choice([None, *SIGNALS])
                arguments = ["runs", db, "--delete", name, *["--compact"] * rng.randint(0, 1)]
                if mode:
                    arguments = ["extract", *SAMPLE, "--db", db, "--run", name, "--replace"]
                    arguments += ["--mode", mode, "--jobs", rng.choice([1, 1, 2])]
                delay = rng.uniform(0, rng.choice([0.3, 1.5]))
                writers[name] = mode, stop, threads.submit(command, db, arguments, stop, delay)
            others = [
                threads.submit(command, db, each, rng.choice([*SIGNALS]), rng.uniform(0, 2))
                for each in rng.sample(readers, rng.randint(0, 2))
            ]
            others.append(threads.submit(foreign_reader, db, rng.choice([0, 0, 1.5])))
        for other in others:
            other.result()
        found = runs_in_copy(db)
        for name, (mode, stop, future) in writers.items():
            is_reported = bool(REPORTED.search(future.result()))
            outcomes[("stored" if mode else "deleted") if is_reported else SIGNALS[stop]] += 1
            # Nothing can report between a commit and a kill. The change must then be whole.
            is_unreported = stop == signal.SIGKILL and not is_reported
            if is_unreported and expected.get(name) != found.get(name) == RULES.get(mode):
                outcomes["killed between commit and report"] += 1
                is_reported = True
            if is_reported:
                expected[name] = RULES.get(mode)
        assert found == {name: rules for name, rules in expected.items() if rules}
    return outcomes


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        print(dict(play(scratch, *map(int, sys.argv[1:]))))
