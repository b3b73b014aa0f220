"""True claims, which the tests, the benchmark and ``make proofs`` share."""


def stembridge(b, i=1, j=2):
    """Whether b meets Stembridge's relation for two nodes, which holds in the simply laced types."""
    if b.e(i) is None or b.e(j) is None:
        return True
    rises = b.e(i).epsilon(j) - b.epsilon(j), b.e(j).epsilon(i) - b.epsilon(i)
    if 0 in rises:
        return b.e_string([i, j]) == b.e_string([j, i])
    return b.e_string([i, j, j, i]) == b.e_string([j, i, i, j])


def f_ends_where_phi_is_zero(v):
    """Return whether f_i is None, and leaves B(lambda) in B(infinity), exactly where phi_i is 0."""
    return all(
        (v.f(i) is None) == (v.phi(i) == 0) == (v.lift().f(i) not in v.parent()) for i in v.index_set()
    )


def braid_relation(v):
    """Return whether the reflections at the first two nodes meet their braid relation at v."""
    i, j = v.index_set()[:2]
    left = v
    right = v
    for _ in range(v.cartan_type().coxeter_matrix()[i, j]):
        left = left.s(i)
        right = right.s(j)
        i, j = j, i
    return left == right


def involution_swaps_epsilon_and_phi(v):
    """Return whether Lusztig's involution undoes itself at v, and swaps phi_i with epsilon at -w0(i)."""
    image = v.lusztig_involution()
    opposite = v.cartan_type().opposition_automorphism()
    swaps = all(image.epsilon(opposite[i]) == v.phi(i) for i in v.index_set())
    return swaps and image.lusztig_involution() == v


def epsilon_is_subadditive(b, c):
    """Return whether each epsilon_i of the sum of two data is at most the sum of theirs."""
    total = b.parent()([x + y for x, y in zip(b.lusztig_datum(), c.lusztig_datum())])
    return all(total.epsilon(i) <= b.epsilon(i) + c.epsilon(i) for i in b.index_set())


# Each claim with the method that decides it, and the types in which it is reported as proved.
THEOREMS = [
    (f_ends_where_phi_is_zero, "prove_for_all_weights", "A2 A3 A4 B2 B3 D4 G2"),
    (braid_relation, "prove_for_all_weights", "A2 A3 B2 B3 D4"),
    (involution_swaps_epsilon_and_phi, "prove_for_all_weights", "A2 A3 B2 G2"),
    (epsilon_is_subadditive, "prove", "A3 B3 D4"),
]
