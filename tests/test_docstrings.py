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


def entries_of_the_reference():
    """Name all that has an ``auto`` directive. A method stands for those of its base classes too."""
    for page in ROOT.glob("doc/reference/*.rst"):
        for directive, path in re.findall(r"^\.\. (\w+):: ([\w.]+)", page.read_text(), re.MULTILINE):
            if directive == "currentmodule":
                module = import_module(path)
            elif directive in ("automethod", "autoattribute"):
                owner, member = path.split(".")
                yield from (f"{base.__name__}.{member}" for base in getattr(module, owner).__mro__)
            elif directive in ("autoclass", "autoexception"):
                name = path.split(".")[-1]
                home = import_module(path.rpartition(".")[0]) if "." in path else module
                yield from (base.__name__ for base in getattr(home, name).__mro__)
            elif directive == "autofunction":
                yield path.split(".")[-1]


def test_the_reference_has_every_public_object():
    objects, entries = dict(public_objects()), set(entries_of_the_reference())

    def definition(name):
        """What the name stands for in its class. Two names of one method need one entry."""
        owner, _, member = name.rpartition(".")
        return id(vars(objects[owner])[member] if owner else objects[name])

    described = set(map(definition, entries & set(objects)))
    in_prose = ["Options"]  # Sphinx cannot read Sage's options
    assert sorted(name for name in objects if definition(name) not in described) == in_prose


def test_help_shows_the_real_signature():
    assert sage_getargspec(LusztigDataCrystal).args == ["cartan_type", "word"]
    assert "braid_moves" in LusztigDataCrystal("A2").an_element().f.__doc__
