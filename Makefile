PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
PEERS ?= .venv-peers
RELEASE := .venv-release

LOWEST := .venv-lowest

.PHONY: tables install test test-lowest lint bench

tables: $(INSTALLED)
	$(BIN)/junker-tables generate --weight 6

install: $(INSTALLED)

$(INSTALLED): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@

test: $(INSTALLED)
	$(BIN)/python -m pytest -q -n auto

# The same tests on the lowest versions that pyproject.toml allows.
test-lowest:
	$(PYTHON) -m venv $(LOWEST)
	$(LOWEST)/bin/python -m pip install --quiet --disable-pip-version-check --editable '.[test]' \
		$$(sed -n 's/^    "\(.*\)>=\(.*\)",$$/\1==\2/p' pyproject.toml)
	$(LOWEST)/bin/python -m pytest -q -n auto

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(INSTALLED) $(PEERS)/.installed $(RELEASE)/.installed
	$(BIN)/python benchmarks/tables.py $(PEERS)/bin/python $(RELEASE)/bin/python
	$(BIN)/python benchmarks/bases.py $(PEERS)/bin/python
	$(BIN)/python benchmarks/functions.py $(PEERS)/bin/python $(RELEASE)/bin/python
	$(BIN)/python benchmarks/companions.py
	$(BIN)/python benchmarks/misprints.py

$(PEERS)/.installed: benchmarks/peers.txt
	$(PYTHON) -m venv $(PEERS)
	$(PEERS)/bin/python -m pip install --quiet --disable-pip-version-check --only-binary :all: -r $<
	touch $@

# Version 0.1.0, from the history of this repository.
$(RELEASE)/.installed:
	$(PYTHON) -m venv $(RELEASE)
	git archive --output $(RELEASE)/source.tar.gz --prefix source/ ea1372c
	$(RELEASE)/bin/python -m pip install --quiet --disable-pip-version-check $(RELEASE)/source.tar.gz
	touch $@
