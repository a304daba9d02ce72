PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run test lint probe bench docs

run: $(VENV)/.has-base
	$(BIN)/notchwork rate example:reic-statements

# The test workers fill the cores already, so further threads in each would only wait for each other.
test: $(VENV)/.has-test
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -n auto --maxprocesses 4 --dist worksteal -q

lint: $(VENV)/.has-test $(VENV)/.has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Every corrected version, such as 2024-11.1. One that fails does not hide the findings of the others.
# One covered bond example is probed alone too, since a budget shared with the others reaches none of its slips.
CORRECTED := $(sort $(wildcard rules/*/*.[0-9] rules/*/*.[0-9][0-9]))
probe: $(VENV)/.has-base
	@failed=0; for folder in $(CORRECTED:rules/%=%); do \
		$(BIN)/notchwork probe "$${folder%/*}@$${folder#*/}" || failed=1; echo; \
	done; \
	$(BIN)/notchwork probe scope-covered-bond example:covered-limited-by-oc || failed=1; exit $$failed

# make bench ONLY="books rmbs" runs some of them; SCALE=10 runs each at ten times its size.
SCALE ?= 1
bench: $(VENV)/.has-bench
	$(BIN)/python tests/benchmarks/run.py --scale $(SCALE) $(ONLY)

# Rewrites the parts of the docs that come from the YAML.
docs: $(VENV)/.has-test
	$(BIN)/python tests/generated_docs.py

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".$(if $(filter base,$*),,[$*])"
	$(BIN)/python -m compileall -q interpreter
	touch $@
