"""This t2t's times as ratios to another installation's: `make bench ARGS="--help"`."""

import gzip
import subprocess
import tempfile
import time
from contextlib import chdir
from pathlib import Path

import click

from t2t.parsers.sentences import open_sentences
from tests.support import SAMPLE, SHARED, T2T

NAMES = ("fr.trees", "en.trees", "fr-en.links")
MULTI30K = SHARED / "corpora/multi30k-fr-en"
PRESET_PAIRS = {"ghkm": 10_000, "ghkm-composed": 5000, "phrases": 10_000, "hiero": 2000}


def grown(pairs):
    subprocess.run([SHARED / "tools/grow-corpus", str(pairs), str(pairs)], check=True)
    return [f"{pairs}/{name}" for name in NAMES]


def extraction(corpus, *options):
    return ["extract", *corpus, "--db", "timed.db", "--jobs", "1", *options]


def multi30k():
    return [next(MULTI30K.glob(name)) for name in ("fr.conllu*", "en.conllu*", "fr-en.links*")]


def decoding(baseline):
    """Train on 800 of the real pairs, and translate the next 100 with a trigram model."""
    for name, path in zip(NAMES, grown(1000)):
        lines = Path(path).read_text("utf-8").split("\n")
        Path(f"train.{name}").write_text("\n".join(lines[:800]), "utf-8")
        Path(f"test.{name}").write_text("\n".join(lines[800:900]), "utf-8")
    with open_sentences("test.fr.trees") as sentences:
        Path("test.fr").write_text("\n".join(" ".join(words) for (words,) in sentences), "utf-8")
    text = SHARED / "corpora/europarl-fr-en-text/en.txt.gz"
    with gzip.open(text, "rt", encoding="utf-8", newline="\n") as lines:
        Path("lm.txt").write_text("".join(list(lines)[2000:]), "utf-8")  # past the test set
    seconds([T2T, "lm", "lm.txt", "--unescape", "-o", "lm.arpa"])
    # Both can read what the older one writes.
    seconds(
        [baseline, "extract", *(f"train.{n}" for n in NAMES), "--db", "rules.db", "--lowercase"]
    )
    return ["translate", "rules.db", "test.fr", "--lm", "lm.arpa", "--jobs", "1", "--beam", "20"]


JOBS = {
    "symmetric": lambda: extraction(grown(20_000)),
    "multi30k": lambda: extraction(multi30k()),
    **{
        preset: lambda p=preset: extraction(grown(PRESET_PAIRS[p]), "--constraints", p)
        for preset in PRESET_PAIRS
    },
    "sample": lambda: ["extract", *SAMPLE, "--db", "timed.db"],
    "chart": decoding,
    "matching": lambda: extraction(multi30k()),
}


def seconds(command):
    Path("timed.db").unlink(missing_ok=True)
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


@click.command()
@click.argument("baseline", type=click.Path(exists=True, resolve_path=True))
@click.argument("jobs", nargs=-1, type=click.Choice(JOBS))
@click.option("--rounds", default=3, show_default=True)
def main(baseline, jobs, rounds):
    """Run the command BASELINE and this t2t in turn, and give the best time of each.

    The job `matching` compares this t2t with itself, without and with --matching.
    """
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        for name in jobs or JOBS:
            arguments = decoding(baseline) if name == "chart" else JOBS[name]()
            commands = [baseline, *arguments], [T2T, *arguments]
            if name == "matching":
                text = next(MULTI30K.glob("test.fr*"))
                commands = [T2T, *arguments], [T2T, *arguments, "--matching", text]
            turns = [list(map(seconds, commands)) for _ in range(rounds)]
            before, after = map(min, zip(*turns))
            print(f"{name:14}{before:7.2f} s{after:7.2f} s{after / before:7.2f}", flush=True)


if __name__ == "__main__":
    main()
