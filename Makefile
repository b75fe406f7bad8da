PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint bench mutants

demo: .venv/.installed
	$(BIN)/windload run examples/barge.toml --out demo-results

test: .venv/.installed
	$(BIN)/pytest -q -n auto

lint: .venv/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/.installed
	@status=0; for script in benchmarks/bench_*.py; do $(BIN)/python $$script || status=1; done; exit $$status

# make mutants ONLY="mooring peaks" takes those with one of these words in their list, file or error.
mutants: .venv/.installed
	PYTHONPATH=tests $(BIN)/python -m mutants $(ONLY)

.venv/.installed: pyproject.toml windload/version.py
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "windload needs Python 3.11 or later: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable ".[dev]"
	touch $@
