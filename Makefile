# Every target uses the `sage` on PATH, or SAGE=/path/to/sage. With neither, or
# with SAGE= , it builds a virtual environment that holds passagemath.
# Only `make install` changes an existing Sage.

SAGE ?= $(shell command -v sage)
PYTHON ?= python3
CACHE ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/sage_rsos

VENV := $(CACHE)/venv
REVISION := $(firstword $(shell cksum < pyproject.toml))
VENV_READY := $(VENV)/ready-$(REVISION)
LAB := $(CACHE)/lab
LAB_READY := $(LAB)/ready-$(REVISION)

ifeq ($(SAGE),)
RUN := env PATH="$(VENV)/bin:$$PATH" "$(VENV)/bin/sage"
READY := $(VENV_READY)
TOOLS_READY := $(VENV_READY)
IMPORTS := $(CURDIR)
else
RUN := "$(SAGE)"
# Meson builds of Sage, such as conda-forge's, have a launcher with no -python, -t or --coverage.
ifneq ($(shell "$(SAGE)" -python -c "print(6 * 7)" 2>/dev/null < /dev/null),42)
BARE := $(shell "$(SAGE)" -c "import sys; print(sys.executable)" < /dev/null)
endif
endif

SAGE_PYTHON := $(if $(BARE),"$(BARE)",$(RUN) -python)
DOCTEST := $(if $(BARE),"$(BARE)" -m sage.doctest,$(RUN) -t)

ifneq ($(SAGE),)
TOOLS := $(CACHE)/tools-$(firstword $(shell (echo "$(SAGE)"; $(SAGE_PYTHON) -V) | cksum))-$(REVISION)
TOOLS_READY := $(TOOLS)/ready
IMPORTS := $(CURDIR):$(TOOLS)
# Some packagings of Sage have no pip; another Python's pip can then act for it.
PIP = $(if $(shell $(SAGE_PYTHON) -m pip --version 2>/dev/null),$(SAGE_PYTHON) -m pip,\
    $(PYTHON) -m pip --python "$(shell $(SAGE_PYTHON) -c 'import sys; print(sys.executable)')")
endif

DOCTESTS ?= sage_rsos README.rst $(wildcard doc/*.rst doc/beyond/*.rst)
TESTS ?= tests
# How many processes run the tests.
CORES ?= 2
PYTEST = PYTHONPATH="$(IMPORTS)" $(SAGE_PYTHON) -m pytest -q -p no:cacheprovider -n $(if $(filter 1,$(CORES)),0,$(CORES))

.PHONY: demo test test-rest sage notebook tour tools install doc lint benchmark check-install check-notebook check-doc

demo: $(READY)
	@PYTHONPATH="$(CURDIR)" $(SAGE_PYTHON) examples/demo.py

test: $(TOOLS_READY)
	PYTHONPATH="$(CURDIR)" $(DOCTEST) -p $(CORES) --warn-long 30 $(DOCTESTS)
ifeq ($(BARE),)
	$(RUN) --coverage sage_rsos | awk '/^SCORE/ { n++ } /^SCORE/ && !/ 100.0%/ || /^(Missing|Possibly)/ { print; bad = 1 } \
	    END { if (bad || !n) exit 1; print "sage --coverage: 100% in", n, "files" }'
endif
	$(PYTEST) --cases sample $(TESTS)

# The cases of the exhaustive tests that `make test` leaves out.
test-rest: $(TOOLS_READY)
	$(PYTEST) --cases rest $(TESTS)

install:
	$(if $(SAGE),$(PIP) install $(PIP_FLAGS) .,@echo "There is no sage to install into; see the README." >&2; false)

sage: $(READY)
	@PYTHONPATH="$(CURDIR)" $(RUN)

notebook: $(READY) $(LAB_READY)
	@"$(LAB)/bin/python" tools/lab.py $(SAGE_PYTHON)

tools: $(TOOLS_READY) $(LAB_READY)

tour: $(TOOLS_READY)
	PYTHONPATH="$(IMPORTS)" $(SAGE_PYTHON) tools/tour_notebook.py

# These two need Chromium and its driver.
check-notebook: $(READY) $(LAB_READY)
	"$(LAB)/bin/python" tools/check_browser.py $(SAGE_PYTHON)

check-doc: doc $(LAB_READY)
	"$(LAB)/bin/python" tools/check_browser.py

benchmark: $(TOOLS_READY)
	@PYTHONPATH="$(IMPORTS)" $(SAGE_PYTHON) benchmarks/run.py $(JOBS)

check-install: $(READY) $(VENV_READY)
	tests/check_install.sh "$(VENV)/bin/python" $(RUN)

doc: $(VENV_READY)
	PYTHONPATH="$(CURDIR)" "$(VENV)/bin/sphinx-build" -q -W --keep-going -b html doc doc/_build/html
	@echo "The manual is in doc/_build/html/index.html"

lint: $(VENV_READY)
	"$(VENV)/bin/ruff" check .
	"$(VENV)/bin/ruff" format --check .
	"$(VENV)/bin/mypy"
	"$(VENV)/bin/lint-imports" --no-cache

# The checkout is used in place, so only the dependencies stay installed.
$(VENV_READY):
	@echo "Setting up passagemath in $(VENV); the first time takes minutes and 4.3 GB."
	$(PYTHON) -m venv "$(VENV)"
	"$(VENV)/bin/python" -m pip install --disable-pip-version-check ".[passagemath,test,dev]"
	"$(VENV)/bin/python" -m pip uninstall -q -y sage_rsos
	touch "$@"

$(LAB_READY):
	@echo "Setting up JupyterLab in $(LAB)."
	$(PYTHON) -m venv "$(LAB)"
	"$(LAB)/bin/python" -m pip install --disable-pip-version-check ".[notebook]"
	"$(LAB)/bin/python" -m pip uninstall -q -y sage_rsos
	touch "$@"

ifneq ($(SAGE),)
$(TOOLS)/ready:
	rm -rf "$(TOOLS)"
	$(PIP) install -q --no-warn-conflicts --target "$(TOOLS)" ".[test]"
	rm -rf "$(TOOLS)"/sage_rsos*
	touch "$@"
endif
