# The Python that sets up .venv: 3.11 or newer.
PYTHON ?= python3
PORT ?= 8000

VENV := .venv
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
RUN := $(BIN)/python -m
READY := $(VENV)/.ready
# Exists only while packages are being installed. If it is still there, they may be half written.
UNFINISHED := $(VENV).unfinished

.PHONY: extract test serve bench lint wheel-check constraints setup
.NOTPARALLEL:

extract: setup
	$(RUN) railbook extract
	$(RUN) railbook audit
	$(RUN) railbook site

test: setup
	$(RUN) pytest --numprocesses auto --maxprocesses 4 --dist loadfile

# A failed audit does not stop a preview: its report is part of the site.
serve: setup
	-$(RUN) railbook audit
	$(RUN) railbook site
	$(RUN) http.server --bind 127.0.0.1 --directory build/site $(PORT)

bench: setup
	$(RUN) benchmarks.speed
	$(RUN) benchmarks.fault_injection

lint: setup
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy
	$(BIN)/lint-imports

wheel-check: setup
	bash .ci/check-wheel $(BIN)/python

# Pins the newest versions that pyproject.toml allows.
constraints:
	$(PYTHON) -m venv --clear build/constraints
	build/constraints/$(notdir $(BIN))/python -m pip install -qq --no-compile --editable ".[dev]"
	build/constraints/$(notdir $(BIN))/python -m pip freeze --exclude-editable > constraints.txt

# Compiling ahead keeps commands quick where Python may not write bytecode itself.
setup: $(READY)
	@$(RUN) compileall -q pipeline

$(READY): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Railbook needs Python 3.11 or newer: run make PYTHON=/path/to/it")'
	@if [ -e $(UNFINISHED) ]; then rm -rf $(VENV); fi; rm -f $@; touch $(UNFINISHED)
	@$(RUN) pip --version > /dev/null 2>&1 || $(PYTHON) -m venv --clear $(VENV)
	@echo "Installing Railbook and its dependencies into $(VENV). The first time, this takes a few minutes."
	$(RUN) pip install -qq --no-compile --constraint constraints.txt --editable ".[dev]"
	@$(RUN) compileall -qq -j 0 $(VENV) || true # Some packages ship templates that are not valid Python.
	@rm $(UNFINISHED); touch $@
