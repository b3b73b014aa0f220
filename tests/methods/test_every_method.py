"""Every public method of every parent and element, inherited ones too, is checked or refuses with a cause."""

import os
import re
import signal
import warnings
from collections import Counter
from functools import cache
from itertools import islice
from pathlib import Path

import doctest_environment as sage
import pytest
import tables
from sage.plot.plot3d.base import Graphics3d
from sage.plot.text import Text
from support import pairings

from sage_pbw_crystals import LusztigDataCrystal

# The later tables of an object override the earlier ones.
KINDS = {
    "B": "PARENT SET CRYSTAL INFINITY",
    "V": "PARENT SET CRYSTAL HIGHEST_WEIGHT",
    "zero_weight": "PARENT SET WEIGHT_SPACE",
    "partitions": "PARENT SET WEIGHT_SPACE",
    "D": "PARENT SET DEMAZURE",
    "infinite_D": "PARENT SET DEMAZURE",
    "b": "ELEMENT CRYSTAL_ELEMENT INFINITY_ELEMENT",
    "v": "ELEMENT CRYSTAL_ELEMENT HIGHEST_WEIGHT_ELEMENT",
    "psi": "ELEMENT ISOMORPHISM",
    "U": "PARENT LINEAR RING ALGEBRA",
    "F": "PARENT LINEAR FREE_MODULE RING BASIS",
    "G": "PARENT LINEAR FREE_MODULE RING BASIS",
    "pbw_sum": "ELEMENT COMBINATION ALGEBRA_ELEMENT",
    "canonical_sum": "ELEMENT COMBINATION ALGEBRA_ELEMENT",
    "M": "PARENT LINEAR FREE_MODULE MODULE",
    "vector_of_M": "ELEMENT COMBINATION MODULE_VECTOR",
}
NOT_METHODS = {"CartesianProduct", "Element", "Tensor", "element_class", "module_generators", "options"}
LINE = re.compile(r"([\w ]+)(\(.*?\))(?: => (.*?))?(?: ! (.*))?")
SECONDS_OF_A_HANG = 60


@cache
def lines_for(kind):
    text = "".join(getattr(tables, name) for name in ["SAGE_OBJECT", *KINDS[kind].split()])
    lines = [LINE.fullmatch(line) for line in re.sub(r"\n +", " ", text).splitlines() if line]
    return {name: line.groups()[1:] for line in lines for name in line[1].split()}


@cache
def scene(name, word):
    """The objects, all at the weight rho."""
    B = LusztigDataCrystal(name, word)
    word, n, U = B.long_word(), len(B.index_set()), B.quantum_group()
    la, (F, G), q = (1,) * n, U.realizations(), U.q()
    V = B.highest_weight_crystal(la)
    M, v, x = V.module(), V.weight_space(0).an_element(), F[2] * F[1]
    top, pbw_sum = M.highest_weight_vector(), x + 2 * F[1] * F[2]
    objects = {"zero_weight": V.weight_space(0), "partitions": B.weight_space(content=v.content())}
    objects |= {"D": V.demazure_crystal([1, 2]), "infinite_D": B.demazure_crystal([1, 2]), "b": v.lift()}
    objects |= {"psi": B.isomorphism(B), "canonical_sum": G(pbw_sum), "vector_of_M": x * top + top.F(2).F(1)}
    names = {"Counter": Counter, "islice": islice, "Path": Path, "Graphics3d": Graphics3d, "Text": Text}
    return vars(sage) | names | objects | locals() | {"pairings": pairings, "t": sage.ZZ["q"].gen()}


@cache
def oracles(name, word):
    """Sage's own models and characters."""
    B, V, la = (scene(name, word)[key] for key in ("B", "V", "la"))
    paths = sage.crystals.LSPaths(V.cartan_type().root_system().weight_space()(V.highest_weight()))
    models = {B: sage.crystals.infinity.RiggedConfigurations(name), V: paths}

    def along_the_path(model, b):
        return b and model.module_generators[0].f_string(b.to_highest_weight()[1][::-1])

    def points(rows):
        return set(map(tuple, sage.Polyhedron(ieqs=rows).integral_points()))

    return {
        "model": models.get,
        "in_sage": lambda b: b and along_the_path(models[b.parent()], b),
        "pbw": lambda b: along_the_path(sage.crystals.infinity.PBW(name), b),
        "members": lambda parent: list(islice(parent, 200)),
        "ring": sage.WeylCharacterRing(name, style="coroots"),
        "weights": Counter(pairings(path.weight()) for path in paths),
        "by_pairings": lambda counts: {pairings(mu): count for mu, count in counts.items()},
        "points": points,
        "lifted": lambda found: found if isinstance(found, tuple) else [z.lift() for z in found.basis()],
        "la": la,
    }


def public_methods(o):
    """Sage lists some names that it then cannot find."""
    return sorted(name for name in dir(o) if name[0] != "_" and name not in NOT_METHODS and hasattr(o, name))


def local_names(names, kind, name, path):
    o = names[kind]
    local = {"o": o, "name": name, "path": str(path / "file.sobj")}
    if kind == "M":
        local |= {
            "y": names["M"][names["V"][1]] + names["q"] * names["M"][names["V"][2]],
            "index": names["v"],
        }
    else:
        local |= {"y": names["G"][names["B"][0].f(1).f(2)], "index": names["b"]}
    if hasattr(o, "leading_item"):
        terms = o.monomial_coefficients()
        local |= {"terms": terms, "extreme": (max if name.startswith("leading") else min)(terms)}
    return names | local


def call(names, kind, name, also_refused=""):
    """Return whether there is a result, and that."""
    arguments, check, cause = lines_for(kind)[name]
    try:
        result = eval(f"o.{name}{arguments}", names)
    except (ArithmeticError, AssertionError, RuntimeError, TypeError, ValueError) as error:
        causes = "|".join(filter(None, [cause, also_refused]))
        assert causes and re.search(causes, str(error)), f"it raises {error!r}"
        return False, None
    assert check, f"it gives {result!r}, and should be refused"
    return True, result


def is_new_in_sage(o, name):
    """A later Sage may add methods. Its users are told, and only CI fails."""
    is_ours = any(name in vars(cls) and cls.__module__.startswith("sage_pbw") for cls in type(o).__mro__)
    if is_ours or os.environ.get("CI"):
        return False
    warnings.warn(f"this Sage has a method {name} that is not checked", stacklevel=1)
    return True


def failures(kind, names, attempt):
    found = {}
    for name in public_methods(names[kind]):
        if name not in lines_for(kind) and is_new_in_sage(names[kind], name):
            continue
        try:
            assert name in lines_for(kind), "it has no line in the tables"
            attempt(name)
        except Exception as error:
            found[name] = f"{type(error).__name__}: {error}"[:150]
    return "\n".join(f"{kind}.{name}: {error}" for name, error in found.items())


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name, word", [("A2", "212"), ("G2", "212121")])
def test_every_method_is_right_or_refuses(name, word, kind, tmp_path):
    def attempt(method):
        names = local_names(scene(name, word) | oracles(name, word), kind, method, tmp_path)
        has_result, result = call(names, kind, method)
        assert not has_result or eval(lines_for(kind)[method][1], names | {"r": result}), (
            f"it gives {result!r}"
        )

    if found := failures(kind, scene(name, word), attempt):
        pytest.fail(found, pytrace=False)


@pytest.mark.parametrize("kind", KINDS)
def test_no_method_hangs_at_the_rho_of_e8(kind, tmp_path):
    def hangs(*_):
        raise TimeoutError("it hangs")

    def attempt(method):
        names = local_names(scene("E8", None), kind, method, tmp_path)
        signal.setitimer(signal.ITIMER_PROF, SECONDS_OF_A_HANG)
        try:
            call(names, kind, method, "too large")
        finally:
            signal.setitimer(signal.ITIMER_PROF, 0)

    signal.signal(signal.SIGPROF, hangs)
    if found := failures(kind, scene("E8", None), attempt):
        pytest.fail(found, pytrace=False)
