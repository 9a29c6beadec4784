PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

# Tests start many processes, and each would compile the whole source again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint docs benchmark

demo: $(VENV)/runs
	$(BIN)/nanopass compile examples/factorial.c
	$(BIN)/nanopass run examples/factorial.c

test: lint
	$(BIN)/pytest -q -n auto --dist loadfile

lint: $(VENV)/develops
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: $(VENV)/runs
	$(BIN)/python -m tools.write_catalogue

benchmark: $(VENV)/runs
	$(BIN)/python -m tools.benchmark

$(VENV)/runs: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable .
	touch $@

$(VENV)/develops: $(VENV)/runs
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@
