"""
Decide a claim about all elements of a crystal, with the solver Z3.

A claim ranges over some sets (``domains``). It is first tried on ordinary arguments (``trial``). Then it is
run on real elements whose entries are unknowns (``runs``), and each of its comparisons narrows a case.
``search`` asks the solver for arguments outside the cases so far, until there are none. All of that happens
in child processes (``child``), which ``decision`` starts. ``theorems`` has the claims that the package makes
about itself.
"""
