"""Every public name that a release has had is still there, and takes its arguments as it did."""

import inspect
from importlib import import_module
from pathlib import Path

LINES = (Path(__file__).parent / "released_names.txt").read_text().splitlines()
RELEASED = [line for line in LINES if not line.startswith("#")]


def member(owner, name):
    """A field of a record is no attribute of its class, unless it has a default value."""
    fields = getattr(owner, "__dataclass_fields__", {})
    return fields[name] if name in fields else getattr(owner, name)


def parameters_of(value):
    if type(value).__name__.startswith("Cached"):  # one of Sage's cached methods
        value = value.f
    if not inspect.isclass(value) and not inspect.isroutine(value):  # such as the options
        value = value.__call__
    if inspect.isclass(value):
        return list(inspect.signature(value.__init__).parameters.values())[1:]
    return list(inspect.signature(value).parameters.values())


def fault(line):
    """Return what has happened to the name in ``module:name(parameters)``, or ``None`` if nothing has."""
    module, _, rest = line.partition(":")
    path, has_parameters, listed = rest.partition("(")
    try:
        value = import_module(module)
        for name in path.split("."):
            value = member(value, name)
    except (AttributeError, ImportError):
        return "is gone"
    if not has_parameters:
        return None
    parameters = parameters_of(value)
    found = [parameter.name for parameter in parameters]
    # The list does not mark **options, before which a new parameter may come.
    keywords = [parameter.name for parameter in parameters if parameter.kind is parameter.VAR_KEYWORD]
    released = [name for name in listed.rstrip(")").split(", ") if name not in ("", *keywords)]
    return None if found[: len(released)] == released else f"now takes {found}"


def test_every_released_name_is_intact():
    assert len(RELEASED) > 390
    assert {line: fault(line) for line in RELEASED if fault(line)} == {}


def test_a_lost_name_and_a_changed_parameter_are_noticed():
    element = "sage_pbw_crystals.infinity_element:InfinityElement"
    assert fault(f"{element}.f(self, i)") is None
    assert fault(f"{element}.g(self, i)") == fault("sage_pbw_crystals.lost:f") == "is gone"
    assert fault(f"{element}.f(self, power, i)") == "now takes ['self', 'i', 'power', 'algorithm']"
