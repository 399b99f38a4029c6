"""The package as users install it, away from the checkout."""

import os
import subprocess
import sys
import zipfile

import pytest

import t2t
from t2t.parsers.constraint_files import preset_names
from tests.random_pairs import as_inputs, random_corpus
from tests.support import PROJECT, SAMPLE, T2T, contents, write


def call(*command, cwd=None, **environment):
    environment = os.environ | environment
    result = subprocess.run(
        command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8"
    )
    assert result.returncode == 0, result.stderr
    return result.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """A git repository of the working tree, so that uncommitted changes are tested too."""
    folder = tmp_path_factory.mktemp("repository")
    git = ["git", "-c", "user.name=t2t", "-c", "user.email=t2t@example.invalid"]
    call(*git, "init", cwd=folder)
    call(*git, f"--work-tree={PROJECT}", f"--git-dir={folder}/.git", "add", ".", cwd=PROJECT)
    call(*git, "commit", "--message=Snapshot", cwd=folder)
    call(*git, "checkout", ".", cwd=folder)
    return folder


def install_and_extract(requirement, folder, **environment):
    """Gives the installed command."""
    call(sys.executable, "-m", "venv", "--without-pip", folder / "env")
    pip = [sys.executable, "-m", "pip", "--python", folder / "env/bin/python"]
    call(*pip, "install", "--no-compile", requirement, **environment)
    command = folder / "env/bin/t2t"
    call(command, "corpus", "get", "sample", ".", cwd=folder)
    call(command, "extract", "fr.trees", "en.trees", "fr-en.links", "--db", "x.db", cwd=folder)
    assert "le conseil :: the council" in call(
        command, "rules", "x.db", "--source", "le conseil", cwd=folder
    )
    return command


def test_wheel(repository, tmp_path):
    call(sys.executable, "-m", "build", "--outdir", tmp_path, repository, cwd=tmp_path)
    [wheel] = tmp_path.glob("*.whl")
    names = zipfile.ZipFile(wheel).namelist()
    assert {name.split("/")[0] for name in names if ".dist-info" not in name} == {"t2t"}
    assert "t2t/py.typed" in names
    assert any(name.startswith("t2t/counting.") and name.endswith(".so") for name in names)
    install_and_extract(wheel, tmp_path)


def test_git_url_without_a_compiler_gives_the_same_tables(repository, tmp_path):
    plain = install_and_extract(f"git+{repository.as_uri()}", tmp_path, CC="/no/compiler")
    assert not list(tmp_path.glob("env/lib/*/site-packages/t2t/**/*.so"))
    version = subprocess.run([plain, "--version"], capture_output=True, text=True)
    assert "without a C compiler" in version.stderr
    sources, targets, links = as_inputs(random_corpus(0, 300, longest=14))
    files = write(
        tmp_path,
        s="\n".join(result.brackets for result in t2t.restructure(sources, targets, links)),
        t="\n".join(
            each.brackets for each in t2t.restructure(sources, targets, links, side="target")
        ),
        links="\n".join(" ".join(f"{i}-{j}" for i, j in each) for each in links),
    )
    for command, name in ((plain, "plain.db"), (T2T, "compiled.db")):
        call(command, "extract", *files, "--db", name, cwd=tmp_path)
        for preset in preset_names():
            call(
                command,
                "extract",
                *SAMPLE,
                "--db",
                name,
                "--constraints",
                preset,
                "--run",
                preset,
                cwd=tmp_path,
            )
    assert contents(tmp_path / "plain.db") == contents(tmp_path / "compiled.db")
