"""The package as users install it, away from the checkout."""

import subprocess
import sys
import zipfile

import pytest

from tests.support import PROJECT


def call(*command, cwd=None):
    result = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8")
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


def install_and_extract(requirement, folder):
    call(sys.executable, "-m", "venv", "--without-pip", folder / "env")
    pip = [sys.executable, "-m", "pip", "--python", folder / "env/bin/python"]
    call(*pip, "install", "--no-compile", requirement)
    t2t = folder / "env/bin/t2t"
    call(t2t, "corpus", "get", "sample", ".", cwd=folder)
    call(t2t, "extract", "fr.trees", "en.trees", "fr-en.links", "--db", "x.db", cwd=folder)
    assert "le conseil :: the council" in call(
        t2t, "rules", "x.db", "--source", "le conseil", cwd=folder
    )


def test_wheel(repository, tmp_path):
    call(sys.executable, "-m", "build", "--outdir", tmp_path, repository, cwd=tmp_path)
    [wheel] = tmp_path.glob("*.whl")
    names = zipfile.ZipFile(wheel).namelist()
    assert {name.split("/")[0] for name in names if ".dist-info" not in name} == {"t2t"}
    assert "t2t/py.typed" in names
    install_and_extract(wheel, tmp_path)


def test_git_url(repository, tmp_path):
    install_and_extract(f"git+{repository.as_uri()}", tmp_path)
