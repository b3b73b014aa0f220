# Every target runs on passagemath wheels in .venv, or with SAGE=/path/to/sage on an existing Sage.
# Tools go into .tools, so that nothing but `make install` changes that Sage.

PYTHON ?= python3
PIP_INSTALL := -m pip install -q --disable-pip-version-check

quoted = '$(subst ','\'',$(1))'

ifdef SAGE
# SAGE is a path, which may have spaces in it, or else a command with arguments.
FOUND := $(shell command -v $(call quoted,$(SAGE)))
RUN := $(if $(FOUND),$(call quoted,$(SAGE)),$(SAGE))
ENVIRONMENT :=
else
# Not the wheels' own sage command, which does not start cleanly if its path has a space.
RUN := env PATH="$$PWD/.venv/bin:$$PATH" .venv/bin/python
ENVIRONMENT := .venv/ready
endif

TOOLS := .tools/$(firstword $(shell printf '%s\n' $(if $(SAGE),$(RUN) $(call quoted,$(FOUND)),.venv/bin/sage) | cksum))
PACKAGES_build := 'setuptools>=77' 'Cython>=3.0'
PACKAGES_ipykernel := ipykernel
PACKAGES_lrcalc := lrcalc
OTHERWISE_lrcalc := || echo "Without lrcalc, the comparisons with it are skipped"
PACKAGES_pytest := pytest pytest-timeout pytest-xdist
PACKAGES_sat := python-sat
PACKAGES_sphinx := sphinx furo sphinx-copybutton sphinx-mathjax-offline

# $(call with,tool ...)/python starts Sage's Python with the checkout and those tools on its path.
with = PYTHONPATH="$$PWD:$$PWD/tests$$(for t in $(1); do printf ':%s' "$$PWD/$(TOOLS)/$$t"; done)" $(TOOLS)

JUPYTER = JUPYTER_PATH="$$PWD/$(TOOLS)" .tools/jupyter/bin/jupyter
JUPYTER_OPTIONS ?= $(if $(filter 0,$(shell id -u)),--allow-root)

.PHONY: demo notebook notebook-check test test-long doctest bench doc open-question lint kernel jupyter-kernel launchers install clean

demo: kernel
	@$(call with)/python examples/demo.py

notebook: kernel jupyter-kernel
	$(JUPYTER) notebook $(JUPYTER_OPTIONS) examples/tour.ipynb

notebook-check: kernel jupyter-kernel
	$(JUPYTER) nbconvert --execute --to html --output-dir build examples/tour.ipynb

# A plain Python kernel inside the chosen Sage, as Sage's own kernel does not start on the wheels.
jupyter-kernel: .tools/jupyter/ready $(TOOLS)/ipykernel/ready
	@mkdir -p $(TOOLS)/kernels/python3
	@printf '{"display_name": "Python 3 with Sage", "language": "python", "env": {"PYTHONPATH": "%s"}, "argv": %s}' \
		"$$PWD:$$PWD/$(TOOLS)/ipykernel" \
		'["'"$$PWD"'/$(TOOLS)/python", "-m", "ipykernel_launcher", "-f", "{connection_file}"]' \
		> $(TOOLS)/kernels/python3/kernel.json

test test-long: doctest $(TOOLS)/pytest/ready $(TOOLS)/lrcalc/ready
	@echo "Running the other tests"
	@$(call with,sat pytest lrcalc)/python -m pytest -q -n 2 --dist worksteal $(if $(filter test-long,$@),--long --timeout 1800)

doctest: kernel $(TOOLS)/sat/ready
	@echo "Running the doctests"
	@$(call with,sat)/doctest -p 2 --force-lib --environment=quiet_doctests sage_pbw_crystals README.rst doc/*.rst

bench: kernel $(TOOLS)/lrcalc/ready
	@$(call with,lrcalc)/python benchmarks/run.py $(SECTIONS)

doc: kernel $(TOOLS)/sphinx/ready
	@$(call with,sphinx)/python -m sphinx -q -E -W --keep-going -b html doc doc/_build/html
	@echo "The manual is in doc/_build/html/index.html"

open-question: kernel $(TOOLS)/sat/ready
	@$(call with,sat)/python examples/open_question.py

lint: .tools/lint/ready
	.tools/lint/bin/ruff check .
	.tools/lint/bin/ruff format --check .
	.tools/lint/bin/mypy
	.tools/lint/bin/lint-imports --no-cache

# -S hides Sage's own packages, some of which clash with a current setuptools.
kernel: $(TOOLS)/build/ready
	@echo "Compiling the kernels where they are out of date, which takes up to a minute"
	@$(call with,build)/python -S setup.py -q build_ext --inplace

install: launchers
ifdef SAGE
	$(TOOLS)/install .
endif

# The one call of the sage command. Every Sage runs a file, and few have any other option in common.
launchers: $(ENVIRONMENT)
	@env | LAUNCHERS=$(TOOLS) $(RUN) scripts/write_launchers.py

clean:
	rm -rf .venv .tools .*_cache build dist doc/_build *.egg-info
	find sage_pbw_crystals -name '*.c' -delete -o -name '*.so' -delete

# A wheel is missing for one small dependency from Python 3.13 on, so only Sage itself must come as wheels.
.venv/ready: pyproject.toml
	@$(PYTHON) -c 'import sys; v = sys.version_info[:2]; this = "This is Python %d.%d" % v; \
		v < (3, 10) and sys.exit(this + ". Name 3.10 or later, as in PYTHON=python3.13, or a Sage, as in SAGE=sage."); \
		v > (3, 14) and print(this + ", which is expected to work. The package is tested up to 3.14.")'
	@echo "Installing passagemath into .venv. This is done once: it takes some minutes, and 3 GB of disk."
	@$(PYTHON) -m venv .venv
	@.venv/bin/python $(PIP_INSTALL) --prefer-binary --only-binary passagemath-modules -e '.[passagemath]'
	@.venv/bin/python $(PIP_INSTALL) --only-binary :all: pynormaliz 2>/dev/null || \
		echo "This Python has no wheel of pynormaliz. All works without it, but lattice points come more slowly."
	@touch $@

$(TOOLS)/%/ready: Makefile | launchers
	@echo "Installing $(PACKAGES_$*) into .tools"
	@$(TOOLS)/python $(PIP_INSTALL) --no-warn-conflicts --upgrade --target $(@D) $(PACKAGES_$*) $(OTHERWISE_$*)
	@mkdir -p $(@D) && touch $@

.tools/jupyter/ready:
	@echo "Installing Jupyter into .tools"
	@$(PYTHON) -m venv $(@D)
	@$(@D)/bin/python $(PIP_INSTALL) notebook
	@touch $@

.tools/lint/ready: Makefile
	@echo "Installing the linters into .tools"
	@$(PYTHON) -m venv $(@D)
	@$(@D)/bin/python $(PIP_INSTALL) 'ruff==0.17.*' 'mypy==2.5.*' 'import-linter==2.*'
	@touch $@
