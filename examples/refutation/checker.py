"""
Check a solver's proof that a formula has no solution. This shares no code with any solver.

A proof is a list of clauses, called lemmas. Each must follow from the formula and the earlier lemmas by unit
propagation: if its literals are all taken to be false, the clauses with one open literal lead to a conflict.
At the end, a conflict must come from no assumption at all.
"""


def follows(lemma, clauses):
    true = {-literal for literal in lemma}
    while True:
        known = len(true)
        for clause in clauses:
            if true.isdisjoint(clause):
                undecided = {literal for literal in clause if -literal not in true}
                if not undecided:
                    return True
                if len(undecided) == 1:
                    true |= undecided
        if len(true) == known:
            return False


def refutes(lemmas, formula):
    clauses = list(formula)
    for lemma in [*lemmas, []]:
        if not follows(lemma, clauses):
            return False
        clauses.append(lemma)
    return True
