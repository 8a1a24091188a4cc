PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed

.PHONY: tables install test lint

tables: $(INSTALLED)
	$(BIN)/junker-tables generate --weight 6

install: $(INSTALLED)

$(INSTALLED): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@

test: $(INSTALLED)
	$(BIN)/python -m pytest -q

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
