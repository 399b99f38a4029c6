"""Time `t2t extract` on a synthetic corpus: `make bench ARGS="--pairs 20000"`."""

import resource
import subprocess
import tempfile
import time
from pathlib import Path

import click

from tests.support import SHARED, T2T


@click.command()
@click.option("--pairs", default=20_000)
def main(pairs):
    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run([SHARED / "tools/grow-corpus", str(pairs), scratch], check=True)
        command = [T2T, "extract", "fr.trees", "en.trees", "fr-en.links", "--db", "rules.db"]
        start = time.perf_counter()
        subprocess.run(command, cwd=scratch, check=True)
        seconds = time.perf_counter() - start
        size = Path(scratch, "rules.db").stat().st_size
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    print(f"{seconds:.1f} s, {pairs / seconds:.0f} pairs/s, {peak >> 10} MiB, {size >> 20} MiB db")


if __name__ == "__main__":
    main()
