"""The package as users install it, away from the checkout, and the versions it is tested with."""

import os
import shutil
import subprocess
import sys
import tomllib
import warnings
import zipfile
from importlib import metadata

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from packaging.version import Version

import t2t
from t2t.constraints.constraint_files import preset_names
from tests.random_pairs import as_inputs, random_corpus
from tests.support import PROJECT, SAMPLE, contents, write

CONSTRAINTS = PROJECT / "constraints.txt"
METADATA = tomllib.loads((PROJECT / "pyproject.toml").read_text("utf-8"))
GROUPS = METADATA["project"]["optional-dependencies"] | {
    "base": METADATA["project"]["dependencies"],
    "build": METADATA["build-system"]["requires"],
}
UNUSABLE = [
    ("nltk", "3.9"),  # importing it needs the WordNet data
    ("xopen", "2.0.0"),  # yanked
]


def call(*command, cwd=None, **environment):
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""} | environment
    result = subprocess.run(
        command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8"
    )
    assert result.returncode == 0, result.stderr
    return result.stdout


def requirements(but=()):
    return [Requirement(line) for group in GROUPS if group not in but for line in GROUPS[group]]


def pins():
    lines = CONSTRAINTS.read_text("utf-8").splitlines()
    return [Requirement(line) for line in lines if not line.startswith("#")]


def versions(requirements, operator):
    """Each package's version after this operator, in the lines that apply to this Python."""
    return {
        canonicalize_name(each.name): Version(clause.version)
        for each in requirements
        for clause in each.specifier
        if clause.operator == operator and (not each.marker or each.marker.evaluate())
    }


def installed(**where):
    found = metadata.distributions(**where)
    return {canonicalize_name(each.name): Version(Version(each.version).public) for each in found}


def test_every_direct_dependency_is_pinned_within_its_range():
    for python in ("3.11", "3.12", "3.13"):
        where = {"python_version": python, "python_full_version": f"{python}.0"}
        applying = [pin for pin in pins() if not pin.marker or pin.marker.evaluate(where)]
        pinned = {pin.name: clause.version for pin in applying for clause in pin.specifier}
        for each in requirements():
            version = pinned.get(canonicalize_name(each.name))
            assert version and version in each.specifier, f"{each} on {python}: run `make lock`"


def test_the_pins_are_exact_and_name_no_place_or_local_build():
    assert not {"/", "+", "@"} & set(CONSTRAINTS.read_text("utf-8"))
    assert [pin for pin in pins() if "*" in str(pin.specifier)] == []
    assert {tuple(clause.operator for clause in pin.specifier) for pin in pins()} == {("==",)}


def test_what_users_install_has_a_lower_bound_above_the_unusable_releases():
    needed = requirements(but=["dev"])
    bounds = versions(needed, ">=")
    assert set(bounds) == {canonicalize_name(each.name) for each in needed}
    assert [name for name, version in UNUSABLE if bounds[name] <= Version(version)] == []


def test_the_installed_versions_are_the_intended_ones():
    """Under `make lowest`, this finds the bounds that are yanked, absent or in conflict."""
    present = installed()
    if "EXPECT_LOWEST" in os.environ:
        intended = versions(requirements(but=["dev", "spacy", "stanza"]), ">=")
    else:
        intended = {name: pin for name, pin in versions(pins(), "==").items() if name in present}
    assert "click" in intended
    assert {name: present.get(name) for name in intended} == intended


@pytest.mark.parametrize("category", [DeprecationWarning, PendingDeprecationWarning])
def test_deprecations_are_errors_here_and_in_subprocesses(category):
    with pytest.raises(category):
        warnings.warn("old", category, stacklevel=1)
    code = f"import warnings; warnings.warn('old', {category.__name__})"
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert result.returncode == 1
    assert f"{category.__name__}: old" in result.stderr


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


@pytest.fixture(scope="module")
def env(tmp_path_factory):
    """The first test to install t2t there leaves its dependencies for the second."""
    folder = tmp_path_factory.mktemp("env")
    call(sys.executable, "-m", "venv", "--without-pip", folder)
    return folder


def install_and_extract(requirement, env, folder, **environment):
    """Gives the installed command."""
    pip = [sys.executable, "-m", "pip", "--python", env / "bin/python"]
    if (env / "bin/t2t").exists():
        call(*pip, "uninstall", "--yes", "t2t", PYTHONWARNINGS="")
    pinning = ["--constraint", CONSTRAINTS, "--build-constraint", CONSTRAINTS]
    call(*pip, "install", "--no-compile", *pinning, requirement, PYTHONWARNINGS="", **environment)
    present = installed(path=[str(*env.glob("lib/*/site-packages"))])
    assert [name for name, _ in present.items() - versions(pins(), "==").items()] == ["t2t"]
    command = env / "bin/t2t"
    call(command, "corpus", "get", "sample", ".", cwd=folder)
    call(command, "extract", "fr.trees", "en.trees", "fr-en.links", "--db", "x.db", cwd=folder)
    assert "le conseil :: the council" in call(
        command, "rules", "x.db", "--source", "le conseil", cwd=folder
    )
    return command


def test_wheel(repository, env, tmp_path):
    build = [sys.executable, "-m", "build", "--dependency-constraints-txt", CONSTRAINTS]
    quickly = {"PYTHONWARNINGS": "", "CXXFLAGS": "-O0"}
    call(*build, "--outdir", tmp_path, repository, cwd=tmp_path, **quickly)
    [wheel] = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
        [record] = [archive.read(name).decode() for name in names if name.endswith("/WHEEL")]
    assert f"setuptools ({versions(pins(), '==')['setuptools']})" in record
    assert {name.split("/")[0] for name in names if ".dist-info" not in name} == {"t2t"}
    assert "t2t/py.typed" in names
    assert any(name.startswith("t2t/arrays/_compiled.") and name.endswith(".so") for name in names)
    python = install_and_extract(wheel, env, tmp_path).with_name("python")
    clone = shutil.copytree(repository, tmp_path / "clone")
    code = "import t2t; import t2t.extraction.counting as c; t2t.extract; print(c.__file__)"
    assert call(python, "-c", code, cwd=clone).endswith(".so\n")
    with (clone / "t2t/defaults.py").open("a") as source:
        source.write("# an edit\n")
    assert call(python, "-c", code, cwd=clone) == f"{clone}/t2t/extraction/counting.py\n"


def test_git_url_without_a_compiler_gives_the_same_tables(repository, env, tmp_path):
    missing = dict.fromkeys(("CC", "CXX"), "/no/compiler")
    plain = install_and_extract(f"git+{repository.as_uri()}", env, tmp_path, **missing)
    assert not list(env.glob("lib/*/site-packages/t2t/**/*.so"))
    version = subprocess.run([plain, "--version"], capture_output=True, text=True)
    assert "without a C++ compiler" in version.stderr
    sources, targets, links = as_inputs(random_corpus(0, 300, longest=14))
    files = write(
        tmp_path,
        s="\n".join(result.brackets for result in t2t.restructure(sources, targets, links)),
        t="\n".join(
            each.brackets for each in t2t.restructure(sources, targets, links, side="target")
        ),
        links="\n".join(" ".join(f"{i}-{j}" for i, j in each) for each in links),
    )
    code = f"""import sys, t2t
t2t.extract(*{list(map(str, files))}, db=sys.argv[1])
for preset in {preset_names()}:
    t2t.extract(*sys.argv[2:], db=sys.argv[1], constraints=preset, run=preset, jobs=1)"""
    few = ("".join(path.read_text("utf-8").splitlines(True)[::8]) for path in SAMPLE)
    sample = write(tmp_path, **dict(zip("abc", few)))
    for python, name in ((plain.with_name("python"), "plain.db"), (sys.executable, "compiled.db")):
        call(python, "-c", code, name, *sample, cwd=tmp_path)
    assert contents(tmp_path / "plain.db") == contents(tmp_path / "compiled.db")
