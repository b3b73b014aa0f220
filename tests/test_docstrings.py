"""Every public object has a docstring with a doctest."""

import inspect
import pkgutil
from importlib import import_module

import sage_pbw_crystals


def public_objects():
    for found in pkgutil.walk_packages(sage_pbw_crystals.__path__, "sage_pbw_crystals."):
        if "._" in found.name:
            continue
        module = import_module(found.name)
        for name, value in vars(module).items():
            if not name.startswith("_") and getattr(value, "__module__", None) == module.__name__:
                yield name, value
                for member in vars(value) if inspect.isclass(value) else ():
                    if not member.startswith("_") and member not in getattr(value, "_fields", ()):
                        yield f"{name}.{member}", getattr(value, member)


def test_public_objects_have_doctests():
    objects = dict(public_objects())
    assert {"LusztigDataCrystal", "InfinityElement.f", "ConvexOrder.from_roots"} <= set(objects)
    assert [name for name, value in objects.items() if "sage: " not in (value.__doc__ or "")] == []
