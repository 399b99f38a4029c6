PYTHON ?= python3
VENV := .venv
BIN := $(CURDIR)/$(VENV)/bin
CORE := brackets decoding properties scores training
TORCH := torch==2.13.0
SAMPLE := demo/fr.trees demo/en.trees demo/fr-en.links

# A compiled module hides its source, so a change to one of these must reinstall.
COMPILED := $(shell sed -n 's/^    "\(.*\.py\)",$$/\1/p' $(dir $(lastword $(MAKEFILE_LIST)))setup.py)
SOURCES := pyproject.toml setup.py $(COMPILED)

.PHONY: demo test lint bench

demo: $(VENV)/base
	@rm -rf demo
	@$(BIN)/t2t corpus get sample demo
	@$(BIN)/t2t align $(SAMPLE) -o demo/nodes.txt
	@$(BIN)/t2t restructure $(SAMPLE) -o demo/fr.restructured
	@$(BIN)/t2t extract $(SAMPLE) --db demo/rules.db
	@$(BIN)/t2t sweep demo/paper.toml --db demo/rules.db --report demo/report.html
	@$(BIN)/t2t query demo/rules.db "SELECT source, target, count FROM scfg_rules \
	    WHERE run = 'symmetric' AND reorders ORDER BY count DESC, source, target LIMIT 5"

# The core tests run a second time on the plain sources that lint lays out.
test: lint
	$(BIN)/pytest
	EXPECT_PLAIN=1 $(BIN)/pytest -q --import-mode=append -o pythonpath="build/layout ." \
	    $(addprefix tests/test_,$(CORE:=.py))

# mypy and import-linter do not follow package-dir, so they read a copy laid out as installed.
lint: $(VENV)/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	@rm -rf build/layout && mkdir -p build/layout/t2t
	@cp -R t2t/* parsers db corpora build/layout/t2t && find build/layout -name '*.so' -delete
	cd build/layout && $(BIN)/mypy --config-file ../../pyproject.toml --cache-dir ../mypy -p t2t
	cd build/layout && $(BIN)/lint-imports --config ../../pyproject.toml --no-cache

bench: $(VENV)/dev
	$(BIN)/python -m tests.benchmark $(ARGS)

$(VENV)/pyvenv.cfg:
	$(PYTHON) -m venv $(VENV)

$(VENV)/base: $(SOURCES) | $(VENV)/pyvenv.cfg
	$(BIN)/pip install -qq --editable .
	@touch $@

# PyTorch comes first, in its CPU build wherever pip is set up to find one: see docs/parsing.md.
$(VENV)/dev: $(SOURCES) | $(VENV)/pyvenv.cfg
	$(BIN)/pip install -qq $(TORCH)+cpu 2>/dev/null || $(BIN)/pip install -qq $(TORCH)
	$(BIN)/pip install -qq --editable ".[cluster,dev,lm,stanza,wordalign]"
	@touch $@ $(VENV)/base
