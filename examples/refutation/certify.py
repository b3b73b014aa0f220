"""Have the solver Glucose refute the formulas of F4 and E8, and check its proofs, whole and damaged."""

import sys

from checker import refutes
from formula import formula
from pysat.solvers import Glucose4


def lemmas_of_a_refutation(clauses):
    """Return the lemmas of Glucose's proof, or ``None`` if the formula has a solution."""
    with Glucose4(bootstrap_with=clauses, with_proof=True) as solver:
        if solver.solve():
            return None
        return [list(map(int, line.split()[:-1])) for line in solver.get_proof() if line[0] != "d"]


def certify(name):
    """Print and return whether the proof is accepted, and each wrong one is rejected."""
    nodes = range(1, int(name[1:]) + 1)
    clauses, _ = formula(name, nodes)
    lemmas = lemmas_of_a_refutation(clauses)
    if lemmas is None:
        print(f"{name}: the formula has a solution")
        return False
    is_accepted = refutes(lemmas, clauses)
    print(
        f"{name}: {len(clauses)} clauses; a proof of {len(lemmas)} lemmas is",
        "accepted" if is_accepted else "REJECTED",
    )
    damaged = {
        "without its first half": refutes(lemmas[len(lemmas) // 2 :], clauses),
        "with its signs flipped": refutes([[-literal for literal in lemma] for lemma in lemmas], clauses),
        "for the formula without the node 1": refutes(lemmas, formula(name, nodes[1:])[0]),
    }
    for damage, is_believed in damaged.items():
        print(f"  {damage}, it is", "ACCEPTED" if is_believed else "rejected")
    return is_accepted and not any(damaged.values())


if __name__ == "__main__":
    sys.exit(not all([certify("F4"), certify("E8")]))
