PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test bench

run: .venv/.app
	$(BIN)/linkviz

test: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/python .ci/js/check.py
	$(BIN)/pytest -n 2 --dist worksteal

bench: .venv/.dev .venv/.peers
	$(BIN)/python -m tests.bench.speed
	$(BIN)/python -m tests.bench.modularity
	$(BIN)/python -m tests.bench.layouts
	$(BIN)/python -m tests.bench.first_minute
	$(BIN)/python -m tests.bench.browser

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "linkviz needs Python 3.11 or later; try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.app: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@

# One stamp for each extra in pyproject.toml.
.venv/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e '.[$*]'
	touch $@
