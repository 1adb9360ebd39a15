"""Where a printed value lives. The native module gives plain tuples, which pickles can hold."""

from typing import Any, NamedTuple

from ._errors import InvalidError


class Field(NamedTuple):
    """A local field, in the texts and names that its answers are printed in."""

    prime: int
    uniformizer: str
    generators: tuple[tuple[str, str, str], ...]
    """From the bottom up: the name, the job key that gave it, and its defining polynomial."""
    place: tuple[str, str] | None
    """The variable, and the place in it."""
    at: str | None

    @property
    def names(self) -> tuple[str, ...]:
        """That of t if there is one, and those of the generators."""
        return (*(self.place or ())[:1], *(name for name, _, _ in self.generators))


Origin = tuple[tuple[Any, ...], int | None]
"""A `Field`, and the absolute precision unless the value is exact."""


def located(described: tuple[Any, ...] | None) -> Field:
    """The field that a value holds, if it holds one."""
    if described is None:
        raise InvalidError(
            "this value does not know its field: it was made by hand or stored by an earlier "
            "release; compute it again"
        )
    return Field(*described)
