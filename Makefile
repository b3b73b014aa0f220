# Every target runs on passagemath wheels in .venv, or with SAGE=/path/to/sage on an existing Sage.
# Tools go into .tools, so that nothing but `make install` changes that Sage.

PYTHON ?= python3
PIP_INSTALL := -m pip install -q --disable-pip-version-check

ifdef SAGE
RUN := $(SAGE)
ENVIRONMENT :=
else
RUN := .venv/bin/sage
ENVIRONMENT := .venv/ready
endif

TOOLS := .tools/$(firstword $(shell echo '$(RUN)' | cksum))
PACKAGES_build := 'setuptools>=77' 'Cython>=3.0'
PACKAGES_ipykernel := ipykernel
PACKAGES_pytest := pytest pytest-xdist
PACKAGES_sat := python-sat
PACKAGES_sphinx := sphinx furo sphinx-copybutton sphinx-mathjax-offline

# $(call with,tool ...) starts Sage with the checkout and those tools on its path.
with = PYTHONPATH="$(CURDIR):$(CURDIR)/tests$$(for t in $(1); do printf ':%s' "$(CURDIR)/$(TOOLS)/$$t"; done)" $(RUN)

JUPYTER = JUPYTER_PATH="$(CURDIR)/$(TOOLS)" .tools/jupyter/bin/jupyter
JUPYTER_OPTIONS ?= $(if $(filter 0,$(shell id -u)),--allow-root)

.PHONY: demo notebook notebook-check test bench doc open-question lint kernel jupyter-kernel install clean

demo: kernel
	@$(call with) -python examples/demo.py

notebook: kernel jupyter-kernel
	$(JUPYTER) notebook $(JUPYTER_OPTIONS) examples/tour.ipynb

notebook-check: kernel jupyter-kernel
	$(JUPYTER) nbconvert --execute --to html --output-dir build examples/tour.ipynb

# A plain Python kernel inside the chosen Sage, as Sage's own kernel does not start on the wheels.
jupyter-kernel: .tools/jupyter/ready $(TOOLS)/ipykernel/ready
	@mkdir -p $(TOOLS)/kernels/python3
	@printf '{"display_name": "Python 3 with Sage", "language": "python", "env": {"PYTHONPATH": "%s"}, "argv": %s}' \
		"$(CURDIR):$(CURDIR)/$(TOOLS)/ipykernel" \
		"[\"$$(realpath -s "$$(command -v $(RUN))")\", \"-python\", \"-m\", \"ipykernel_launcher\", \"-f\", \"{connection_file}\"]" \
		> $(TOOLS)/kernels/python3/kernel.json

test: kernel $(TOOLS)/pytest/ready $(TOOLS)/sat/ready
	@echo "Running the doctests, and then the other tests"
	@$(call with,sat) -t -p 2 --force-lib --environment=doctest_environment sage_pbw_crystals README.rst doc/*.rst
	@$(call with,sat pytest) -python -m pytest -q -n 2 --dist worksteal

bench: kernel
	@$(call with) -python benchmarks/run.py $(SECTIONS)

doc: kernel $(TOOLS)/sphinx/ready
	@$(call with,sphinx) -python -m sphinx -q -E -W --keep-going -b html doc doc/_build/html
	@echo "The manual is in doc/_build/html/index.html"

open-question: kernel $(TOOLS)/sat/ready
	@$(call with,sat) -python examples/open_question.py

lint: .tools/lint/ready
	.tools/lint/bin/ruff check .
	.tools/lint/bin/ruff format --check .
	.tools/lint/bin/mypy
	.tools/lint/bin/lint-imports --no-cache

# -S hides Sage's own packages, some of which clash with a current setuptools.
kernel: $(TOOLS)/build/ready
	@echo "Compiling the kernels where they are out of date, which takes up to a minute"
	@$(call with,build) -python -S setup.py -q build_ext --inplace

install: $(ENVIRONMENT)
ifdef SAGE
	$(SAGE) -pip install .
endif

clean:
	rm -rf .venv .tools .*_cache build dist doc/_build *.egg-info
	find sage_pbw_crystals -name '*.c' -delete -o -name '*.so' -delete

# A wheel is missing for one small dependency on Python 3.13, so only Sage itself must come as wheels.
.venv/ready: pyproject.toml
	@$(PYTHON) -c 'import sys; v = sys.version_info[:2]; sys.exit(None \
		if (3, 10) <= v <= (3, 13) or v > (3, 13) and "$(UNTESTED_PYTHON)" else \
		"This is Python %d.%d, and passagemath is tested here on 3.10 to 3.13 only. " % v + \
		"Name one of those, as in PYTHON=python3.13, or a Sage of your own, as in SAGE=sage. " + \
		"UNTESTED_PYTHON=1 tries a newer Python anyway.")'
	@echo "Installing passagemath into .venv. This is done once: it takes some minutes, and 3 GB of disk."
	@$(PYTHON) -m venv .venv
	@.venv/bin/python $(PIP_INSTALL) --prefer-binary --only-binary passagemath-modules -e '.[passagemath]'
	@touch $@

$(TOOLS)/%/ready: Makefile | $(ENVIRONMENT)
	@echo "Installing $(PACKAGES_$*) into .tools"
	@$(RUN) -python $(PIP_INSTALL) --no-warn-conflicts --upgrade --target $(@D) $(PACKAGES_$*)
	@touch $@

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
