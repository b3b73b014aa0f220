"""Every public object has a docstring with a doctest."""

import inspect
import pkgutil
import re
from importlib import import_module

from support import ROOT

import sage_pbw_crystals
from sage_pbw_crystals import LusztigDataCrystal

# isort: split
from sage.misc.sageinspect import sage_getargspec


def public_objects():
    for found in pkgutil.walk_packages(sage_pbw_crystals.__path__, "sage_pbw_crystals."):
        if "._" in found.name:
            continue
        module = import_module(found.name)
        for name, value in vars(module).items():
            if not name.startswith("_") and getattr(value, "__module__", None) == module.__name__:
                yield name, value
                fields = {*getattr(value, "_fields", ()), *getattr(value, "__dataclass_fields__", ())}
                for member in vars(value) if inspect.isclass(value) else ():
                    if not member.startswith("_") and member not in fields:
                        yield f"{name}.{member}", getattr(value, member)


def test_public_objects_have_doctests():
    objects = dict(public_objects())
    assert {"LusztigDataCrystal", "InfinityElement.f", "ConvexOrder.from_roots"} <= set(objects)
    assert [name for name, value in objects.items() if "sage: " not in (value.__doc__ or "")] == []


def test_the_reference_has_every_public_object():
    text = " ".join(page.read_text() for page in ROOT.glob("doc/reference/*.rst"))
    listed = set(re.findall(r"\w+", text))
    bases = {"LusztigDataParent", "LusztigDataElement", "Basis"}  # their methods stand under the subclasses
    names = {name.split(".")[-1] for name, _ in public_objects() if not name.endswith("Methods")}
    assert names - listed - bases - {"Element"} == set()


def test_help_shows_the_real_signature():
    assert sage_getargspec(LusztigDataCrystal).args == ["cartan_type", "word"]
    assert "braid_moves" in LusztigDataCrystal("A2").an_element().f.__doc__
