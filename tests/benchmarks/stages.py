"""The stages, memory and size of one extraction: `make stages ARGS="--help"`."""

import json
import random
import sqlite3
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import closing, suppress
from pathlib import Path

import click
import psutil

from tests.support import SHARED, T2T

# A process of its own, so that start-up counts. It prints when each stage last reported.
EXTRACT = """
import json, sys, time, t2t
marks = {}
def progress(stage, done, total):
    marks.setdefault("start-up and checks", time.time())
    marks[stage] = time.time()
options = json.loads(sys.argv[1])
summary = t2t.extract("fr.trees", "en.trees", "fr-en.links", progress=progress, **options)
print(json.dumps([marks, summary.lexical_rules + summary.scfg_rules]))
"""


def watch(command, folder, **options):
    """Run a command. Gives its start, end and output, and the peak of its processes' summed RSS."""
    start, peak = time.time(), 0
    process = psutil.Popen(command, cwd=folder, stdout=subprocess.PIPE, **options)
    while True:
        with suppress(psutil.Error):
            family = [process, *process.children(recursive=True)]
            peak = max(peak, sum(member.memory_info().rss for member in family))
        with suppress(subprocess.TimeoutExpired):
            output, _ = process.communicate(timeout=0.25)
            break
    if process.returncode:
        raise click.ClickException(f"failed with status {process.returncode}: {command}")
    return start, time.time(), output, peak


def sqlite_floor(db, scratch):
    """Seconds to insert the finished rules into one table, and to index its two sides."""
    with closing(sqlite3.connect(db)) as stored:
        rows = stored.execute("SELECT * FROM rules").fetchall()
    start = time.perf_counter()
    with closing(sqlite3.connect(scratch)) as floor:
        names = [
            "run",
            "kind",
            "a",
            "b",
            "source",
            "target",
            *(f"c{n}" for n in range(len(rows[0]) - 6)),
        ]
        floor.executescript(f"PRAGMA journal_mode = OFF; CREATE TABLE rules ({', '.join(names)})")
        floor.executemany(f"INSERT INTO rules VALUES ({', '.join('?' * len(names))})", rows)
        floor.executescript("CREATE INDEX s ON rules (source); CREATE INDEX t ON rules (target)")
    return time.perf_counter() - start


def look_ups(db):
    """Milliseconds for each of 200 look-ups of a random source side, on a new connection."""
    rng, times = random.Random(0), []
    with closing(sqlite3.connect(db)) as stored:
        [(last,)] = stored.execute("SELECT max(id) FROM source_sides")
        ids = [rng.randint(1, last) for _ in range(200)]
        sides = stored.execute(f"SELECT text FROM source_sides WHERE id IN {tuple(ids)}").fetchall()
    with closing(sqlite3.connect(db)) as stored:
        for side in sides:
            start = time.perf_counter()
            stored.execute("SELECT * FROM rules WHERE source = ?", side).fetchall()
            times.append(1000 * (time.perf_counter() - start))
    return times


def help_seconds():
    start = time.perf_counter()
    subprocess.run([T2T, "--help"], check=True, capture_output=True)
    return time.perf_counter() - start


@click.command()
@click.option("--pairs", default=20_000, show_default=True)
@click.option("--jobs", default=1, show_default=True)
@click.option("--memory", default="3G", show_default=True)
@click.option("--constraints", help="A preset or file.")
@click.option("--peer", help="A shell command to time in the corpus's folder.")
def main(pairs, jobs, memory, constraints, peer):
    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run([SHARED / "tools/grow-corpus", str(pairs), scratch], check=True)
        db = Path(scratch, "rules.db")
        options = {"db": db.name, "jobs": jobs, "memory": memory, "constraints": constraints}
        start, end, output, peak = watch(
            [sys.executable, "-c", EXTRACT, json.dumps(options)], scratch
        )
        marks, rules = json.loads(output)
        seconds = end - start
        print(f"{pairs:,} synthetic pairs, {rules:,} rules, {jobs} jobs, memory {memory}")
        for stage, mark in (marks | {"commit": end}).items():
            print(f"  {stage:20}{mark - start:8.1f} s")
            start = mark
        print(f"total: {seconds:.1f} s, {pairs / seconds:,.0f} pairs a second")
        print(f"peak memory: {peak >> 20:,} MiB; database: {db.stat().st_size >> 20:,} MiB")
        times = look_ups(db)
        print(f"look-up: median {statistics.median(times):.2f} ms, slowest {max(times):.2f} ms")
        print(f"t2t --help: {statistics.median(help_seconds() for _ in range(9)):.2f} s")
        if rules < 1_000_000:  # the floor holds them all in memory
            floor = sqlite_floor(db, Path(scratch, "floor.db"))
            print(f"SQLite floor: {floor:.1f} s; t2t takes {seconds / floor:.1f} times that")
        if peer:
            start, end, _, peak = watch(peer, scratch, shell=True)
            ratio = seconds / (end - start)
            print(f"peer: {end - start:.1f} s, {peak >> 20:,} MiB; t2t takes {ratio:.2f} of that")


if __name__ == "__main__":
    main()
