"""GAP's QuaGroup: the oracle and the peer for the algebra. A vector is {datum: {exponent: coefficient}}."""

from functools import cache

import doctest_environment  # noqa: F401 (loads Sage in the right order)


@cache
def gap():
    """GAP with QuaGroup loaded, or ``None`` if that is absent."""
    import sage.libs.gap.element  # noqa: F401
    from sage.libs.gap.libgap import libgap

    return libgap if str(libgap.LoadPackage("quagroup", False)) == "true" else None


def polynomial(p):
    entries, low = gap().CoefficientsOfLaurentPolynomial(p * gap().eval("_q^0")).sage()
    return {low + k: entry for k, entry in enumerate(entries) if entry}


class QuaGroup:
    def __init__(self, name, word):
        system = gap().RootSystem(name[0], int(name[1:]))
        gap().SetLongestWeylWord(system, list(word))
        self.algebra, self.length = gap().QuantizedUEA(system), len(word)

    @classmethod
    @cache
    def cached(cls, name, word):
        return cls(name, word)

    def monomial(self, datum):
        factors = [x for place, entry in enumerate(datum, 1) if entry for x in (place, entry)]
        family = gap().FamilyObj(self.algebra.GeneratorsOfAlgebra()[0])
        return gap().ObjByExtRep(family, [factors, gap().eval("_q^0")])

    def canonical_basis(self, content):
        return gap().PBWElements(gap().CanonicalBasis(self.algebra), list(content))

    def vector(self, element):
        pieces, found = list(element.ExtRepOfObj()), {}
        for factors, coefficient in zip(pieces[::2], pieces[1::2]):
            exponents = dict(zip(factors.sage()[::2], factors.sage()[1::2]))
            datum = tuple(exponents.get(place, 0) for place in range(1, self.length + 1))
            found[datum] = polynomial(coefficient)
        return found


def as_vector(x):
    """One of our elements, in the same form."""
    return {b.lusztig_datum(): p.dict() for b, p in x.monomial_coefficients().items()}
