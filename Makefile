# Every target uses the `sage` on PATH, or SAGE=/path/to/sage. With neither, or
# with SAGE= , it builds a virtual environment that holds passagemath.
# Nothing is ever installed into an existing Sage.

SAGE ?= $(shell command -v sage)
PYTHON ?= python3
CACHE ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/sage_rsos

VENV := $(CACHE)/venv
REVISION := $(firstword $(shell cksum < pyproject.toml))
VENV_READY := $(VENV)/ready-$(REVISION)

ifeq ($(SAGE),)
RUN := env PATH="$(VENV)/bin:$$PATH" "$(VENV)/bin/sage"
READY := $(VENV_READY)
TOOLS_READY := $(VENV_READY)
IMPORTS := $(CURDIR)
else
RUN := "$(SAGE)"
TOOLS := $(CACHE)/tools-$(firstword $(shell (echo "$(SAGE)"; "$(SAGE)" -python -V) | cksum))-$(REVISION)
TOOLS_READY := $(TOOLS)/ready
IMPORTS := $(CURDIR):$(TOOLS)
endif

.PHONY: demo test sage doc lint benchmark check-install

demo: $(READY)
	@PYTHONPATH="$(CURDIR)" $(RUN) -python examples/demo.py

test: $(TOOLS_READY)
	PYTHONPATH="$(CURDIR)" $(RUN) -t --warn-long 30 sage_rsos README.rst $(wildcard doc/*.rst doc/beyond/*.rst)
	$(RUN) --coverage sage_rsos | awk '/^SCORE/ { n++ } /^SCORE/ && !/ 100.0%/ || /^(Missing|Possibly)/ { print; bad = 1 } \
	    END { if (bad || !n) exit 1; print "sage --coverage: 100% in", n, "files" }'
	PYTHONPATH="$(IMPORTS)" $(RUN) -python -m pytest -q -p no:cacheprovider

sage: $(READY)
	@PYTHONPATH="$(CURDIR)" $(RUN)

benchmark: $(TOOLS_READY)
	@PYTHONPATH="$(IMPORTS)" $(RUN) -python benchmarks/run.py $(JOBS)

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
	"$(VENV)/bin/python" -m pip install -q ".[passagemath,test,dev]"
	"$(VENV)/bin/python" -m pip uninstall -q -y sage_rsos
	touch "$@"

ifneq ($(SAGE),)
# Some packagings of Sage have no pip; another Python's pip can then act for it.
$(TOOLS)/ready:
	rm -rf "$(TOOLS)"
	if $(RUN) -python -m pip --version >/dev/null 2>&1; then \
	    $(RUN) -python -m pip install -q --no-warn-conflicts --target "$(TOOLS)" ".[test]"; \
	else \
	    $(PYTHON) -m pip --python "$$($(RUN) -python -c 'import sys; print(sys.executable)')" \
	        install -q --no-warn-conflicts --target "$(TOOLS)" ".[test]"; \
	fi
	rm -rf "$(TOOLS)"/sage_rsos*
	touch "$@"
endif
