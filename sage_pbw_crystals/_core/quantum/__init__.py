"""The algebra: products of PBW monomials, changes of word, and canonical bases, on two back ends."""
