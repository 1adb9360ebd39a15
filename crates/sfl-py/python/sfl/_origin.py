"""Where a printed value lives. The native module gives plain tuples, which pickles can hold."""

from typing import Any, NamedTuple


class Field(NamedTuple):
    """A local field, in the texts and names that its answers are printed in."""

    prime: int
    uniformizer: str
    generators: tuple[tuple[str, str, str], ...]
    """From the bottom up: the name, the job key that gave it, and its defining polynomial."""
    place: tuple[str, str] | None
    """The variable, and the place in it."""
    at: str | None


Origin = tuple[tuple[Any, ...], int | None]
"""A `Field`, and the absolute precision unless the value is exact."""
