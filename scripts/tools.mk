# The tools that the Makefile installs into .tools. A change to this file installs them afresh.
PACKAGES_build := 'setuptools>=77' 'Cython>=3.0'
PACKAGES_coverage := 'coverage>=7.10'
PACKAGES_ipykernel := ipykernel
PACKAGES_lint := 'ruff==0.17.*' 'mypy==2.5.*' 'import-linter==2.*'
PACKAGES_lrcalc := lrcalc
OTHERWISE_lrcalc := || echo "Without lrcalc, the comparisons with it are skipped"
PACKAGES_pytest := pytest pytest-timeout pytest-xdist
PACKAGES_sat := python-sat
PACKAGES_sphinx := sphinx furo sphinx-copybutton sphinx-mathjax-offline
PACKAGES_z3 := z3-solver
