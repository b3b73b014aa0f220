"""
Decide a claim about all elements of a crystal, with the solver Z3.

The claim is run on an element whose entries are unknowns (``unknowns``, ``elements``). Our operators turn
those into piecewise linear terms (``operators``, ``terms``), and each comparison in the claim narrows a case.
``cases`` asks the solver for an element outside the cases so far, until there is none. All of that happens in
a child process (``child``). ``theorems`` has the claims that the package makes about itself.
"""
