"""Run the whole benchmark, or the sections named on the command line."""

import os
import platform
import subprocess
import sys

import affine
import algebra
import bulk
import conversions
import everyday
import formulas
import modules
import multiplicities
import partitions
import polyhedra
import proofs
import representations
import scale
import steps

from sage_pbw_crystals import kernel_in_use

SECTIONS = {
    "steps": steps.against_peers,
    "integers": steps.kinds_of_integers,
    "empty-call": steps.empty_call,
    "listing": bulk.listing,
    "transitions": bulk.transitions,
    "set-up": bulk.set_up,
    "everyday": everyday.calls,
    "building": everyday.building,
    "checking": everyday.checking,
    "conversions": conversions.run,
    "multiplicities": multiplicities.against_lie,
    "large-products": multiplicities.large_products,
    "counts": multiplicities.single_counts,
    "partitions": partitions.against_lrcalc,
    "modules": modules.against_gap,
    "polynomials": modules.polynomials,
    "large-module": modules.large,
    "simple-modules": modules.simple_characters,
    "representations": representations.against_gap,
    "algebra": algebra.against_quagroup,
    "large-algebra": algebra.beyond_quagroup,
    "polyhedra": polyhedra.run,
    "formulas": formulas.run,
    "proofs": proofs.run,
    "affine": affine.infinity,
    "affine-highest-weight": affine.highest_weight,
    "affine-multiplicities": affine.multiplicities,
    "kirillov-reshetikhin": affine.kirillov_reshetikhin,
    "algorithms": steps.algorithms,
    "uncompiled": steps.uncompiled,
    "high-rank": scale.high_rank,
    "long-walks": scale.long_walks,
    "many-words": scale.many_words,
}
# The kernel is chosen at import and peak memory never falls, so these need a fresh process.
OWN_PROCESS = {
    "uncompiled": {"SAGE_PBW_CRYSTALS_NO_KERNEL": "1"},
    "high-rank": {},
    "large-module": {},
    "many-words": {},
}


def main(arguments):
    if arguments[:1] == ["--here"]:
        return SECTIONS[arguments[1]]()
    if unknown := set(arguments) - set(SECTIONS):
        sys.exit(f"unknown sections {sorted(unknown)}; choose from {list(SECTIONS)}")
    from sage.version import version

    print(
        f"Sage {version}, Python {platform.python_version()}, {platform.machine()}, kernel: {kernel_in_use()}"
    )
    for name in arguments or SECTIONS:
        if name in OWN_PROCESS:
            sys.stdout.flush()
            subprocess.run(
                [sys.executable, __file__, "--here", name], env=os.environ | OWN_PROCESS[name], check=True
            )
        else:
            SECTIONS[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
