PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip --disable-pip-version-check --quiet

.PHONY: run test test-lowest audit check format snapshots screenshots reference bench

run: .venv/product
	@$(BIN)/skontro $(ARGS)

# The summary names what was skipped: without a Chromium, the tests of the students' page.
test: .venv/tools
	$(BIN)/pytest -q -rfEs -n 2 $(ARGS)

# The snapshots are left out, since another version of Rich draws other pictures.
test-lowest: .venv/lowest/ready
	.venv/lowest/bin/pytest -q -n 2 --ignore tests/tui/test_snapshots.py $(ARGS)

audit: .venv/tools
	PYTHONPATH=tests $(BIN)/python -m audit --days 10000 --jobs 2 $(ARGS)

check: .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	PYTHONPATH=.venv/typeroot $(BIN)/lint-imports

format: .venv/tools
	$(BIN)/ruff format .
	$(BIN)/ruff check --fix .

bench: .venv/product
	@$(PIP) install --editable '.[bench]'
	@$(PIP) install --editable '.[peers]' || echo "The peers cannot be installed, so they are left out."
	@$(BIN)/python -m compileall -q core tui
	@$(BIN)/python benchmarks/run.py $(ARGS)

snapshots: .venv/tools
	$(BIN)/pytest -q tests/tui/test_snapshots.py --snapshot-update

screenshots: .venv/product
	$(BIN)/python docs/screenshots.py

reference: .venv/product
	$(BIN)/python docs/reference.py

.venv/product: pyproject.toml
	@echo "Setting up .venv ..."
	@$(PYTHON) -m venv .venv
	@$(PIP) install --editable .
	@$(BIN)/python -m compileall -q core tui
	@touch $@

# mypy and import-linter cannot follow the editable mapping, so they get the namespace as links.
.venv/tools: .venv/product
	$(PIP) install --editable '.[dev]'
	mkdir -p .venv/typeroot/skontro
	ln -sfn ../../../core .venv/typeroot/skontro/core
	ln -sfn ../../../tui .venv/typeroot/skontro/tui
	touch $@

.venv/lowest/ready: pyproject.toml .ci/lowest.py
	$(PYTHON) -m venv --clear $(@D)
	$(PYTHON) .ci/lowest.py > $(@D)/requirements.txt
	$(@D)/bin/python -m pip --disable-pip-version-check --quiet install -r $(@D)/requirements.txt --editable .
	touch $@
