"""A claim, and what has been found out about it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from .domains import Domain, Point
from .raised import Raised


class Claim(NamedTuple):
    """A function that is said to be true on all arguments in a domain, and a name for it in a report."""

    name: str
    domain: Domain
    function: Callable[..., object]
    runs_users_code: bool = False


class CannotProve(Exception):
    """Raised in the place of the next claim of a proof, if a step that needs no solver has failed."""


@dataclass(frozen=True)
class Outcome:
    """What is known of some claims, which are decided in turn until one is not proved."""

    claim: str = ""  # the name of the latest one
    claims: int = 0  # how many have been begun
    cases: int = 0
    counterexample: Point | None = None
    returns_none: bool = False  # at the counterexample
    failure: Point | None = None  # where the claim raises an exception
    error: Raised | None = None  # that exception
    other_values: frozenset[str] = (
        frozenset()
    )  # what it has returned besides truth values, as in "an integer"
    doubt: str = ""  # why the search could not be finished
    is_over: bool = False

    @property
    def proved(self) -> bool | None:
        if self.counterexample is not None:
            return False
        return True if self.is_over and self.failure is None and not self.doubt else None
