"""Work the D4 example of Salisbury, Schultze and Tingley, compare with Sage's models, and run a proof."""

import sys

from sage_pbw_crystals import LusztigDataCrystal, check_isomorphism, kernel_in_use

# isort: split
from sage.combinat.crystals import catalog_infinity_crystals as models
from sage.combinat.root_system.cartan_type import CartanType
from sage.typeset.ascii_art import ascii_art

B = LusztigDataCrystal("D4")
b = B((2, 1, 4, 2, 1, 3, 3, 1, 2, 1, 2, 0))
print(B, f"Compiled kernel in use: {kernel_in_use()}", sep="\n", end="\n\n")
print("An element b, with each root drawn above its multiplicity:", ascii_art(b), sep="\n\n", end="\n\n")
print(f"Its bracket string for node 4 is {b.brackets(4)}:", repr(b.brackets(4)), sep="\n\n", end="\n\n")
print(f"f_4 b by bracketing:  {b.f(4, algorithm='bracketing')}")
print(f"f_4 b by braid moves: {b.f(4, algorithm='braid_moves')}")

B.options.display = "kostant_partition"
print("\nThe Kostant partition of b, and its marginally large tableau:", ascii_art(b), sep="\n\n", end="\n\n")
print(ascii_art(b.tableau()))
B.options.display = "lusztig_datum"

reports = []
for name, model, depth in [
    ("A3", models.PBW, 6),
    ("B3", models.Tableaux, 5),
    ("C3", models.LSPaths, 4),
    ("D4", models.Tableaux, 4),
    ("G2", models.MVPolytopes, 8),
    ("F4", models.NakajimaMonomials, 4),
    ("E8", models.RiggedConfigurations, 3),
]:
    reports.append(check_isomorphism(LusztigDataCrystal(name), model(CartanType(name)), depth, samples=2))
    print(f"\n{reports[-1]}")
monomials = models.NakajimaMonomials(CartanType("E8"))
reports.append(check_isomorphism(LusztigDataCrystal("E8"), monomials, 2, samples=2, height=10**20))
print(f"\n{reports[-1]}")
affine = CartanType(["A", 2, 1])
reports.append(
    check_isomorphism(LusztigDataCrystal(affine), models.RiggedConfigurations(affine), 5, samples=2)
)
print(f"\n{reports[-1]}")
reports.append(B.prove_characterization())
print(f"\n{reports[-1]}")
sys.exit(not all(reports))
