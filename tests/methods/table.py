"""The one outcome that each method must have: a value from a plain model, or a refusal with its cause."""

from collections.abc import Callable
from dataclasses import dataclass


def as_it_is(result):
    return result


@dataclass
class Entry:
    arguments: tuple
    options: dict
    expected: Callable | None = None  # takes the method's name
    view: Callable = as_it_is  # turns the result into what the model gives
    cause: str | None = None


class Table(dict):
    """Later entries override earlier ones. Models are asked only when a result is checked."""

    def gives(self, names, expected, *arguments, view=as_it_is, **options):
        """``expected`` is a function of no arguments."""
        self.like(names, lambda name: expected(), *arguments, view=view, **options)

    def equals(self, names, value, *arguments, view=as_it_is, **options):
        self.like(names, lambda name: value, *arguments, view=view, **options)

    def like(self, names, expected, *arguments, view=as_it_is, **options):
        """``expected`` is a function of the method's name."""
        self.update(dict.fromkeys(names.split(), Entry(arguments, options, expected, view)))

    def refuses(self, names, cause, *arguments, **options):
        self.update(dict.fromkeys(names.split(), Entry(arguments, options, cause=cause)))

    def refused_if(self, condition, names, cause):
        """With the same arguments as before."""
        for name in names.split() if condition else ():
            self.refuses(name, cause, *self[name].arguments, **self[name].options)
