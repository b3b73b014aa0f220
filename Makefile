# Every target runs on passagemath wheels in .venv, or with SAGE=/path/to/sage on an existing Sage.
# Tools go into .tools, so that nothing but `make install` changes that Sage.

PYTHON ?= python3
# An older wheel is preferred to a build from source: on many ARM systems the newest Z3 would be compiled.
PIP_INSTALL := -m pip install -q --disable-pip-version-check --prefer-binary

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
include scripts/tools.mk

# $(call with,tool ...)/python starts Sage's Python with the checkout and those tools on its path.
with = PYTHONPATH="$$PWD:$$PWD/tests$$(for t in $(1); do printf ':%s' "$$PWD/$(TOOLS)/$$t"; done)" $(TOOLS)

JUPYTER = JUPYTER_PATH="$$PWD/$(TOOLS)" .tools/jupyter/bin/jupyter
JUPYTER_OPTIONS ?= $(if $(filter 0,$(shell id -u)),--allow-root)

FILES ?= sage_pbw_crystals README.rst doc
IN_PARALLEL := -n 2 --dist worksteal
TEST_TOOLS := sat z3 pytest lrcalc
ready = $(1:%=$(TOOLS)/%/ready)

.PHONY: demo help notebook notebook-check test test-long pytest doctest coverage bench doc open-question \
	talk gallery classification proofs lint kernel jupyter-kernel launchers install clean

demo: kernel $(call ready,z3) ## work an example, check it, and prove that the crystal of D4 is B(infinity)
	@$(call with,z3)/python examples/demo.py

help: ## list these targets
	@sed -n 's/^\([a-z-]*\):.*## /\1|/p' Makefile | while IFS='|' read -r name text; do \
		printf '  %-16s%s\n' "$$name" "$$text"; done
	@echo "Add SAGE=sage to any of them to use your own Sage, in the place of passagemath in .venv."

notebook: kernel jupyter-kernel ## open a tour in Jupyter
	$(JUPYTER) notebook $(JUPYTER_OPTIONS) examples/tour.ipynb

notebook-check: kernel jupyter-kernel ## run the tour, into build/tour.html
	$(JUPYTER) nbconvert --execute --to html --output-dir build examples/tour.ipynb

# A plain Python kernel inside the chosen Sage, as Sage's own kernel does not start on the wheels.
jupyter-kernel: .tools/jupyter/ready $(call ready,ipykernel z3)
	@mkdir -p $(TOOLS)/kernels/python3
	@printf '{"display_name": "Python 3 with Sage", "language": "python", "env": {"PYTHONPATH": "%s"}, "argv": %s}' \
		"$$PWD:$$PWD/$(TOOLS)/ipykernel:$$PWD/$(TOOLS)/z3" \
		'["'"$$PWD"'/$(TOOLS)/python", "-m", "ipykernel_launcher", "-f", "{connection_file}"]' \
		> $(TOOLS)/kernels/python3/kernel.json

test: doctest $(call ready,$(TEST_TOOLS)) ## run the doctests and the other tests
	@$(call with,$(TEST_TOOLS))/python -m pytest $(IN_PARALLEL) $(ARGS)

test-long: doctest $(call ready,$(TEST_TOOLS)) ## the same, with the slow cases, and deeper
	@$(call with,$(TEST_TOOLS))/python -m pytest $(IN_PARALLEL) --long --timeout 1800 $(ARGS)

pytest: kernel $(call ready,$(TEST_TOOLS)) ## run some tests: make pytest ARGS='tests/words -k heap'
	@$(call with,$(TEST_TOOLS))/python -m pytest $(ARGS)

doctest: kernel $(call ready,sat z3) ## run some doctests: make doctest FILES=sage_pbw_crystals/brackets.py
	@$(call with,sat z3)/python scripts/run_doctests.py $(TOOLS)/doctest $(FILES)

coverage: kernel $(call ready,$(TEST_TOOLS) coverage) ## list the lines that no test reaches; it takes ARGS too
	@mkdir -p build && rm -f build/coverage*
	@for switch in 0 1; do SAGE_PBW_CRYSTALS_NO_KERNEL=$$switch \
		$(call with,$(TEST_TOOLS) coverage)/python -m coverage run -m pytest --timeout 1800 \
		$$([ $$switch = 0 ] || echo -m twins) $(ARGS) || [ $$? = 5 ] || exit 1; done
	@$(call with,coverage)/python -m coverage combine -q && $(call with,coverage)/python -m coverage report

bench: kernel $(call ready,lrcalc z3) ## run the benchmark, or some SECTIONS of it
	@$(call with,lrcalc z3)/python benchmarks/run.py $(SECTIONS)

doc: kernel $(call ready,sphinx) ## build the manual, into doc/_build/html
	@$(call with,sphinx)/python -m sphinx -q -E -W --keep-going -b html doc doc/_build/html
	@echo "The manual is in doc/_build/html/index.html"

open-question: kernel $(call ready,sat) ## decide whether F4 and E8 have a simply braided word
	@$(call with,sat)/python examples/refutation/certify.py
	@$(call with,sat)/python examples/open_question.py

talk: kernel ## compile a beamer talk whose figures come from the package, into build/talk/talk.pdf
	@mkdir -p build/talk && cp examples/talk/talk.tex build/talk
	@$(call with)/python examples/talk/figures.py build/talk
	@cd build/talk && pdflatex -interaction=batchmode -halt-on-error talk.tex >/dev/null || { tail -30 talk.log; exit 1; }
	@echo "The talk is in build/talk/talk.pdf"

gallery: kernel ## redraw the TikZ figures of the manual, which needs pdflatex and pdftoppm
	@$(call with)/python doc/gallery.py

classification: kernel ## find all simply braided commutation classes up to rank 8
	@$(call with)/python examples/classification.py $(TYPES)

proofs: kernel $(call ready,z3) ## prove the bracketing rule, that the crystal is B(infinity), and more; it takes TYPES
	@$(call with,z3)/python examples/proofs.py $(TYPES)

lint: .tools/lint/ready ## check the style, the types and the layers
	.tools/lint/bin/ruff check .
	.tools/lint/bin/ruff format --check .
	.tools/lint/bin/mypy
	.tools/lint/bin/lint-imports --no-cache --no-logo

# -S hides Sage's own packages, some of which clash with a current setuptools.
kernel: $(TOOLS)/build/ready ## compile the kernels where they are out of date
	@[ -d build ] || echo "Compiling the kernels, which takes up to a minute"
	@$(call with,build)/python -S setup.py -q build_ext --inplace

install: launchers ## install the package and the solver Z3: into your Sage with SAGE=sage, or else into .venv
ifdef SAGE
	$(TOOLS)/install .
endif
	@$(TOOLS)/install -q --disable-pip-version-check --only-binary :all: 'z3-solver>=4.13' || \
		echo "Z3 could not be installed ready-built. All but proofs work without it: see doc/proofs.rst."

# The one call of the sage command. Every Sage runs a file, and few have any other option in common.
launchers: $(ENVIRONMENT)
	@env | LAUNCHERS=$(TOOLS) $(RUN) scripts/write_launchers.py

clean: ## remove all that the other targets have made
	rm -rf .venv .tools .*_cache build dist doc/_build *.egg-info
	find sage_pbw_crystals -name '*.c' -delete -o -name '*.so' -delete

# A wheel is missing for one small dependency from Python 3.13 on, so only Sage itself must come as wheels.
.venv/ready: pyproject.toml
	@$(PYTHON) -c 'import sys; v = sys.version_info[:2]; this = "This is Python %d.%d" % v; \
		v < (3, 10) and sys.exit(this + ". Name 3.10 or later, as in PYTHON=python3.13, or a Sage, as in SAGE=sage."); \
		v > (3, 14) and print(this + ", which is expected to work. The package is tested up to 3.14.")'
	@echo "Installing passagemath into .venv. This is done once: it takes some minutes, and 3.5 GB of disk."
	@$(PYTHON) -m venv .venv
	@.venv/bin/python $(PIP_INSTALL) --only-binary passagemath-modules -e '.[passagemath]'
	@.venv/bin/python $(PIP_INSTALL) --only-binary :all: pynormaliz 2>/dev/null || \
		echo "This Python has no wheel of pynormaliz. All works without it, but lattice points come more slowly."
	@touch $@

$(TOOLS)/%/ready: scripts/tools.mk | launchers
	@echo "Installing $(PACKAGES_$*) into .tools"
	@$(TOOLS)/python $(PIP_INSTALL) --no-warn-conflicts --upgrade --target $(@D) $(PACKAGES_$*) $(OTHERWISE_$*)
	@mkdir -p $(@D) && touch $@

.tools/jupyter/ready:
	@echo "Installing Jupyter into .tools"
	@$(PYTHON) -m venv $(@D)
	@$(@D)/bin/python $(PIP_INSTALL) notebook
	@touch $@

.tools/lint/ready: scripts/tools.mk
	@echo "Installing the linters into .tools"
	@$(PYTHON) -m venv $(@D)
	@$(@D)/bin/python $(PIP_INSTALL) $(PACKAGES_lint)
	@touch $@
