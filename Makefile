PYTHON ?= python3
VENV := .venv
BIN := $(CURDIR)/$(VENV)/bin
CORE := parsers/test_brackets translation/test_decoding method/test_properties \
    extraction/test_scores grammars/test_training
# These hold compiled modules against an oracle.
ORACLES := tests/parsers/test_brackets.py tests/extraction/test_scores.py tests/db/test_pages.py \
    tests/method/test_properties.py::test_rules_equal_the_oracle \
    tests/grammars/test_training.py::test_em_and_viterbi_equal_enumeration \
    tests/translation/test_decoding.py::test_unlimited_beams_find_what_exhaustive_search_finds
QUICK := $(CORE) constraints/test_constraints method/test_known_answers \
    method/test_worked_examples parsers/test_inputs db/test_export
# Between them, these tests use every dependency but Stanza and spaCy.
BROAD := annotation/test_wordalign.py checking cli corpora db drawing exploration extraction jobs \
    sweeps translation/test_evaluate.py translation/test_language_model.py
TORCH := torch==2.13.0
WHEEL_TOOLS := auditwheel build patchelf
# Flags add to the constraints in a user's pip configuration, where PIP_CONSTRAINT replaces them.
PIP := $(BIN)/pip install -qq --constraint constraints.txt
INSTALL := T2T_COMPILE_LATER=1 $(PIP) --build-constraint constraints.txt
PYTEST := $(BIN)/pytest --numprocesses logical --maxprocesses 4 --dist loadfile
PLAIN := EXPECT_PLAIN=1 PYTHONPATH=$(CURDIR)/build/layout
FROM_LAYOUT := --import-mode=append -o pythonpath="build/layout ."
CHECKED := build/checked
# CXXFLAGS takes the place of these.
USUAL_FLAGS := $(BIN)/python -c 'import sysconfig; print(sysconfig.get_config_var("CFLAGS"))'
TESTS := $(CORE:%=tests/%.py)
SAMPLE := demo/fr.trees demo/en.trees demo/fr-en.links

SOURCES := constraints.txt pyproject.toml

# What the CPU build needs. Given this, uv fetches no CUDA wheel and pins none of NVIDIA's packages.
TORCH_NEEDS := "filelock", "fsspec", "jinja2", "networkx", "setuptools", "sympy", "typing-extensions"
BUILD_NEEDS := $(BIN)/python -c 'import tomllib; \
    print(*tomllib.load(open("pyproject.toml", "rb"))["build-system"]["requires"], sep="\n")'

.PHONY: demo compile test quick plain checked docs wheel lint layout bench stages lock lowest

demo: compile
	@rm -rf demo
	@$(BIN)/t2t corpus get sample demo
	@$(BIN)/t2t align $(SAMPLE) -o demo/nodes.txt
	@$(BIN)/t2t restructure $(SAMPLE) -o demo/fr.restructured
	@$(BIN)/t2t extract $(SAMPLE) --db demo/rules.db
	@$(BIN)/t2t sweep demo/paper.toml --db demo/rules.db --report demo/report.html
	@$(BIN)/t2t query demo/rules.db "SELECT source, target, count FROM scfg_rules \
	    WHERE run = 'symmetric' AND reorders ORDER BY count DESC, source, target LIMIT 5"

# A compiled module hides its source. This rebuilds those whose source or declarations changed.
compile: $(VENV)/base
	@$(BIN)/python setup.py --quiet build_ext --inplace
	@$(BIN)/python -m compileall -q t2t parsers db corpora

# The tests against oracles run a second time on the plain sources.
test: lint compile docs
	$(PYTEST)
	$(PLAIN) $(PYTEST) -q $(FROM_LAYOUT) $(ORACLES)

quick: lint compile
	$(PYTEST) -q $(QUICK:%=tests/%.py)

# make plain TESTS="tests/method -k tolerant"
plain: layout
	$(PLAIN) $(BIN)/pytest -q $(FROM_LAYOUT) $(TESTS)

# make checked TESTS=tests/translation
# Compiles a copy whose containers check their indexes, and lays it out as it would be installed.
# The copy keeps its compiled modules, so a second run rebuilds only those that changed.
# Nothing but a failed check calls abort, so that name shows that the flag reached the compiler.
checked: $(VENV)/dev
	@rm -rf $(CHECKED)/layout && mkdir -p $(CHECKED)/layout/t2t $(CHECKED)/source
	@find $(CHECKED)/source -type f ! -name '*.so' ! -path '$(CHECKED)/source/build/*' -delete
	@tar -cf - --exclude '*.so' --exclude __pycache__ README.md pyproject.toml setup.py \
	    t2t parsers db corpora | tar -xf - -C $(CHECKED)/source
	cd $(CHECKED)/source && CXXFLAGS="$$($(USUAL_FLAGS)) -DT2T_CHECK_INDEXES" \
	    $(BIN)/python setup.py --quiet build_ext --inplace
	@cd $(CHECKED)/source && cp -Rp t2t/* parsers db corpora ../layout/t2t
	@grep -qs abort $(CHECKED)/layout/t2t/arrays/_compiled.*.so || \
	    { echo "The copy was not compiled with the checks." >&2; exit 1; }
	PYTHONPATH=$(CURDIR)/$(CHECKED)/layout $(PYTEST) -q --import-mode=append \
	    -o pythonpath="$(CHECKED)/layout ." $(TESTS)

# Any warning fails the build: a broken link or anchor, or a page that docs/index.md does not list.
docs: $(VENV)/dev
	@rm -rf build/site build/sphinx
	$(BIN)/sphinx-build --quiet --fail-on-warning --doctree-dir build/sphinx docs build/site

# For Linux, and the Python that made $(VENV). It fails if the modules could not be compiled.
wheel: $(VENV)/pip
	$(PIP) $(WHEEL_TOOLS)
	@rm -rf build/wheel
	$(BIN)/python -m build --dependency-constraints-txt constraints.txt --outdir build/wheel . >/dev/null
	PATH="$(BIN):$$PATH" auditwheel repair --wheel-dir dist build/wheel/*.whl

# The sources as they are installed, without what is compiled.
layout: $(VENV)/dev
	@rm -rf build/layout && mkdir -p build/layout/t2t
	@cp -Rp t2t/* parsers db corpora build/layout/t2t && find build/layout -name '*.so' -delete

# mypy and import-linter do not follow package-dir, so they read that copy.
lint: layout
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	cd build/layout && $(BIN)/mypy --config-file ../../pyproject.toml --cache-dir ../mypy -p t2t
	cd build/layout && $(BIN)/lint-imports --config ../../pyproject.toml --no-cache

bench: $(VENV)/dev compile
	$(BIN)/python -m tests.benchmarks.extraction $(ARGS)

stages: $(VENV)/dev compile
	$(BIN)/python -m tests.benchmarks.learning $(ARGS)

# Keeps the pins that still fit pyproject.toml. ARGS=--upgrade moves all to the newest releases.
lock: $(VENV)/uv
	@mkdir -p build
	@echo 'dependency-metadata = [{ name = "torch", requires-dist = [$(TORCH_NEEDS)] }]' >build/uv.toml
	{ $(BUILD_NEEDS); echo $(TORCH); printf '%s\n' uv $(WHEEL_TOOLS); } | $(BIN)/uv pip compile - pyproject.toml --quiet \
	    --config-file build/uv.toml --all-extras --universal --python-version 3.11 --no-build \
	    --no-annotate --custom-compile-command "make lock" --output-file constraints.txt $(ARGS)

# Builds and tests a copy with every direct dependency at its lower bound. Those need Python 3.11.
# Old releases call deprecated functions of their own dependencies, so warnings are no errors here.
lowest: LOWEST := $(BIN)/uv pip install --quiet --python build/lowest/env
lowest: $(VENV)/uv
	@rm -rf build/lowest && mkdir -p build/lowest/source
	@cp -R README.md pyproject.toml setup.py t2t parsers db corpora build/lowest/source
	$(BIN)/uv venv --quiet --python 3.11 build/lowest/env
	$(BUILD_NEEDS) | $(LOWEST) --resolution lowest-direct --requirements -
	$(LOWEST) --resolution lowest-direct --no-build-isolation "build/lowest/source[cluster,lm,serve,wordalign]"
	$(LOWEST) --constraints constraints.txt hypothesis playwright psutil pytest
	EXPECT_LOWEST=1 PYTHONSAFEPATH=1 build/lowest/env/bin/pytest -q --import-mode=append \
	    -o pythonpath= -o filterwarnings= $(BROAD:%=tests/%) \
	    tests/test_packaging.py::test_the_installed_versions_are_the_intended_ones $(ARGS)

$(VENV)/pyvenv.cfg:
	$(PYTHON) -m venv $(VENV)

# The pip that comes with Python may be too old for --build-constraint.
$(VENV)/pip $(VENV)/uv: constraints.txt | $(VENV)/pyvenv.cfg
	$(PIP) $(@F)
	@touch $@

$(VENV)/base: $(SOURCES) $(VENV)/pip
	$(INSTALL) --editable . setuptools
	@touch $@

# PyTorch comes first, in its CPU build wherever pip is set up to find one: see docs/parsing.md.
$(VENV)/dev: $(SOURCES) tests/models.txt $(VENV)/pip
	$(INSTALL) $(TORCH)+cpu 2>/dev/null || $(INSTALL) $(TORCH)
	$(INSTALL) --editable ".[cluster,dev,lm,serve,spacy,stanza,wordalign]"
	$(BIN)/pip install -qq --no-deps --require-hashes --requirement tests/models.txt
	@touch $@ $(VENV)/base
