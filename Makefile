# Every target runs on passagemath wheels in .venv, or with SAGE=/path/to/sage on an existing Sage.
# Tools go into .tools, so that nothing but `make install` changes that Sage.

PYTHON ?= python3

ifdef SAGE
RUN := $(SAGE)
ENVIRONMENT :=
else
RUN := .venv/bin/sage
ENVIRONMENT := .venv/ready
endif

TOOLS := .tools/$(firstword $(shell echo '$(RUN)' | cksum))
PACKAGES_build := 'setuptools>=77' 'Cython>=3.0'
PACKAGES_pytest := pytest
PACKAGES_sat := python-sat
PACKAGES_sphinx := sphinx

# $(call with,tool ...) starts Sage with the checkout and those tools on its path.
with = PYTHONPATH="$(CURDIR):$(CURDIR)/tests$$(for t in $(1); do printf ':%s' "$(CURDIR)/$(TOOLS)/$$t"; done)" $(RUN)

.PHONY: demo test bench doc open-question lint kernel install clean

demo: kernel
	@$(call with) -python examples/demo.py

test: kernel $(TOOLS)/pytest/ready $(TOOLS)/sat/ready
	@$(call with,sat) -t --force-lib --environment=doctest_environment sage_pbw_crystals README.rst doc/*.rst
	@$(call with,sat pytest) -python -m pytest -q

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

# -S hides Sage's own packages, some of which clash with a current setuptools.
kernel: $(TOOLS)/build/ready
	@$(call with,build) -python -S setup.py -q build_ext --inplace

install: $(ENVIRONMENT)
ifdef SAGE
	$(SAGE) -pip install .
endif

clean:
	rm -rf .venv .tools .*_cache build dist doc/_build *.egg-info
	rm -f sage_pbw_crystals/_core/kernel.c sage_pbw_crystals/_core/*.so

.venv/ready: pyproject.toml
	$(PYTHON) -m venv .venv
	.venv/bin/python -m pip install -q --only-binary :all: -e '.[passagemath]'
	touch $@

$(TOOLS)/%/ready: | $(ENVIRONMENT)
	$(RUN) -python -m pip install -q --no-warn-conflicts --upgrade --target $(@D) $(PACKAGES_$*)
	touch $@

.tools/lint/ready:
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/python -m pip install -q 'ruff==0.17.*' 'mypy==2.5.*'
	touch $@
