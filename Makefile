PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
PEERS ?= .venv-peers
RELEASES := .venv-releases/ea1372c .venv-releases/f00fc48 .venv-releases/d7c7903
TIMED := .venv-releases/d7c7903
LOWEST := .venv-lowest

.PHONY: tables install test sweep compat test-lowest lint bench bench-quick bench-waits bench-guard bench-images

tables: $(INSTALLED)
	$(BIN)/junker-tables generate --weight 6

install: $(INSTALLED)

$(INSTALLED): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@

test: $(INSTALLED)
	$(BIN)/python -m pytest -q -n auto

sweep: $(INSTALLED)
	$(BIN)/python -m pytest -q -n auto -m sweep

# Seeded commands and calls, against the answers of the releases.
compat: $(RELEASES:=/.installed) $(INSTALLED)
	$(BIN)/python tests/compat/run.py $(RELEASES) $(COMPAT)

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

bench: $(INSTALLED) $(PEERS)/.installed
	$(BIN)/python benchmarks/tables.py $(PEERS)/bin/python
	$(BIN)/python benchmarks/profiles.py generate --weight 6
	$(BIN)/python benchmarks/profiles.py show 48
	$(BIN)/python benchmarks/profiles.py generate --weight 6,6 --format csv
	$(BIN)/python benchmarks/profiles.py generate --weight 20,0 --format csv
	$(BIN)/python benchmarks/profiles.py expand 's[6,5,4,3,2,1]^2' --to s
	$(BIN)/python benchmarks/profiles.py expand 'plethysm(s[5], s[5])' --to s
	$(BIN)/python benchmarks/profiles.py expand 'product(x/(1-exp(-x)))' --weight 20,0
	$(BIN)/python benchmarks/bases.py $(PEERS)/bin/python
	$(BIN)/python benchmarks/functions.py $(PEERS)/bin/python
	$(BIN)/python benchmarks/roots.py $(PEERS)/bin/python
	$(BIN)/python benchmarks/companions.py
	$(BIN)/python benchmarks/misprint_detection.py
	$(MAKE) --keep-going bench-images bench-waits bench-guard

# For use while tuning: under two minutes.
bench-quick: $(INSTALLED) $(PEERS)/.installed
	$(BIN)/python benchmarks/tables.py $(PEERS)/bin/python --quick

# WAITS and GUARD may hold options, and the beginnings of the names to run.
bench-waits: $(RELEASES:=/.installed) $(INSTALLED)
	$(BIN)/python benchmarks/long_commands.py $(WAITS)

bench-guard: $(RELEASES:=/.installed) $(INSTALLED)
	$(BIN)/python benchmarks/speed_guard.py $(GUARD)

# PAGES may name a folder of real pages, each with its transcription as CSV. BOOKS may hold further
# options, such as `--books held-out --keep FOLDER`.
bench-images: $(INSTALLED) $(TIMED)/.images
	$(BIN)/python benchmarks/image_accuracy.py $(PAGES) --release $(TIMED)/bin/python $(BOOKS)

$(TIMED)/.images: $(TIMED)/.installed
	$(@D)/bin/python -m pip install --quiet --disable-pip-version-check '$(@D)/source.tar.gz[images]'
	touch $@

$(PEERS)/.installed: benchmarks/peers.txt
	$(PYTHON) -m venv $(PEERS)
	$(PEERS)/bin/python -m pip install --quiet --disable-pip-version-check --only-binary :all: -r $<
	touch $@

# A release, from the history of this repository.
.venv-releases/%/.installed:
	@git cat-file -e '$*^{commit}' 2>/dev/null || { \
		echo "Release $* is not in the history of this folder. Work in a full clone, or run" \
			"'git fetch --unshallow'." >&2; exit 2; }
	$(PYTHON) -m venv $(@D)
	git archive --output $(@D)/source.tar.gz --prefix source/ $*
	$(@D)/bin/python -m pip install --quiet --disable-pip-version-check $(@D)/source.tar.gz
	touch $@
