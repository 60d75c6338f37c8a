PYTHON ?= python3
VENV ?= .venv
PORT ?= 8000
BIN = $(VENV)/bin
OPENEDX = .venv-openedx

# The tests start dozens of Python processes, which would each compile the source again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint bench pins

demo: $(VENV)/.requirements
	$(BIN)/python manage.py demo --port $(PORT)

test: $(VENV)/.requirements-dev $(OPENEDX)/.requirements
	$(BIN)/python -m pytest --numprocesses 2 --dist loadfile $(ARGS)

lint: $(VENV)/.requirements-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/lint-imports
	$(BIN)/mypy
	$(BIN)/check-jsonschema --builtin-schema vendor.compose-spec docker-compose.yml

bench: $(VENV)/.requirements-dev
	$(BIN)/python -m benchmarks $(ARGS)

# Pins what pyproject.toml asks for. ARGS=--upgrade moves to the newest releases.
COMPILE = $(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-annotate \
	--custom-compile-command "make pins" $(ARGS)
pins: | $(BIN)/pip
	$(BIN)/pip install --quiet uv
	$(COMPILE) pyproject.toml --output-file requirements.txt
	$(COMPILE) --group dev --constraints requirements.txt --output-file requirements-dev.txt

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
	"Graetz needs Python 3.11 or newer. Name one: make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.requirements: requirements.txt | $(BIN)/pip
	@echo "Installing $< into $(VENV)"
	@$(BIN)/pip install --quiet --disable-pip-version-check --requirement $<
	@touch $@

$(VENV)/.requirements-dev: requirements-dev.txt $(VENV)/.requirements
	@echo "Installing $< into $(VENV)"
	@$(BIN)/pip install --quiet --disable-pip-version-check --requirement $<
	@touch $@

# The independent LTI platform of tests/lms/lti. It is under the AGPL, so it stays out of $(VENV).
$(OPENEDX)/.requirements: tests/lms/lti/openedx/requirements.txt | $(BIN)/pip
	@echo "Installing $< into $(OPENEDX)"
	@$(BIN)/python -m venv --clear --without-pip $(OPENEDX)
	@$(BIN)/pip --python $(OPENEDX)/bin/python install --quiet --disable-pip-version-check \
		--no-deps --no-compile --requirement $<
	@touch $@
