# make run    the default campaign; more Snakemake flags go in ARGS, as in: make run ARGS="--config seeds=12"
# make report the same, and then report.html
# make check  lint, types and the quick tests
# make test   lint, types and all tests
# make docs   the manual as a web site, in build/docs
# Each builds .venv on first use.

PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint envs/constraints.txt

.PHONY: run report check test lint docs schema

run: .venv/installed
	@$(BIN)/zetaload run --cores all $(ARGS)

report: run
	@$(BIN)/zetaload run --report report.html $(ARGS)

check: lint
	$(BIN)/pytest -m "not slow"

# A file's tests share their campaigns, so each file goes to one worker.
test: lint
	$(BIN)/pytest --numprocesses 2 --dist loadfile

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/snakefmt --check Snakefile workflow
	$(BIN)/mypy

docs: .venv/installed-dev
	$(BIN)/mkdocs build --strict

schema: .venv/installed-dev
	$(BIN)/python tools/config_reference.py

$(BIN)/pip:
	@$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'zetaload needs Python 3.11 or later; name one, as in: make run PYTHON=python3.12')"
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml envs/constraints.txt | $(BIN)/pip
	@echo "Installing zetaload and its dependencies into .venv; this takes a minute or two."
	$(INSTALL) --editable ".[slurm]"
	$(BIN)/python -m compileall -q src
	touch $@

.venv/installed-dev: .venv/installed
	$(INSTALL) --editable ".[dev]"
	touch $@
