"""Running the command `t2t` in a process of its own, without loading its libraries each time.

That loading would take half of the tests' time, so the process is forked from one that has done it.
A test that gives any option but those that `run` names gets a new interpreter.
"""

import multiprocessing
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from subprocess import PIPE, STDOUT

T2T = Path(sys.executable).with_name("t2t")
PATIENCE = 600
LOADED = [
    *("tests.commands", "t2t.cli", "t2t.learning.learn_job", "t2t.db.query_job"),
    *("t2t.sweeps.sweep_job", "t2t.exploration.index.index_job", "t2t.translation.translate_job"),
    *("t2t.generation.generate_job", "t2t.drawing.show_job"),
    *("matplotlib.figure", "nltk", "sacrebleu", "spacy", "stanza"),
]
COMMAND = "from t2t.__main__ import start; start()"


def settings():
    """Those that an interpreter reads as it starts."""
    return [each for each in os.environ.items() if each[0].startswith(("PYTHON", "LC_", "LANG"))]


os.environ.setdefault("OMP_NUM_THREADS", "1")  # threads only slow tiny models down
USUAL = settings()


def run(*arguments, cwd=None, check=False, merged=False, **options):
    """With `merged`, standard error goes where standard output does."""
    command = [str(T2T), *map(str, arguments)]
    if options or settings() != USUAL or sys.platform != "linux":
        options |= {"stdout": PIPE, "stderr": STDOUT if merged else PIPE, "encoding": "utf-8"}
        result = subprocess.run(command, cwd=cwd, timeout=PATIENCE, **options)
    else:
        result = forked(COMMAND, command, cwd, merged)
    assert not (check and result.returncode), result.stderr
    return result


def forked(code, command, cwd=None, merged=False):
    """Run Python code that finds the command in `sys.argv`."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(LOADED)
    readers, writers = zip(*(context.Pipe(duplex=False) for _ in range(2)))
    outputs = writers[:1] if merged else writers
    arguments = code, command, Path(cwd or ".").absolute(), dict(os.environ), outputs
    process = context.Process(target=start, args=arguments)
    process.start()
    for writer in writers:
        writer.close()
    with ThreadPoolExecutor(2) as threads:
        texts = threads.map(read, readers)
        process.join(PATIENCE)
        process.kill()
        return subprocess.CompletedProcess(command, process.exitcode, *texts)


def read(pipe):
    with pipe, open(pipe.fileno(), encoding="utf-8", closefd=False) as text:
        return text.read()


def start(code, command, folder, environment, writers):
    os.dup2(writers[0].fileno(), 1)
    os.dup2(writers[-1].fileno(), 2)
    for writer in writers:
        writer.close()
    sys.stdout = sys.__stdout__ = open(1, "w", encoding="utf-8", closefd=False)  # noqa: SIM115
    sys.argv = command
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    exec(code, {})
