"""The answers of `explain` and `verify`."""

import html
import json
from dataclasses import dataclass, field
from types import SimpleNamespace

from ._record import OverField, Record
from ._values import Polynomial


@dataclass(frozen=True, repr=False)
class Explanation(OverField):
    """The steps of Montes' algorithm. A notebook shows the Newton polygons and the text.

    `trees` and all that is in them have the keys of `sfl explain --json` as attributes. `svg` is
    the picture, and `str` gives the text.
    """

    poly: Polynomial
    trees: tuple[SimpleNamespace, ...] = field(compare=False)
    svg: str
    _text: str

    def __repr__(self) -> str:
        return self._text.rstrip("\n")

    def _repr_html_(self) -> str:
        return f"<div>{self.svg}<pre>{html.escape(self._text)}</pre></div>"

    def _repr_svg_(self) -> str:
        return self.svg


def trees_of(explanation: str) -> tuple[SimpleNamespace, ...]:
    """For the native module: the trees in the JSON of an explanation."""
    return tuple(json.loads(explanation, object_hook=lambda keys: SimpleNamespace(**keys)).trees)


@dataclass(frozen=True, repr=False)
class Verdict(Record):
    """Whether an answer is right and complete, which is also its truth value.

    `faults` says in words what is wrong.
    """

    verified: bool
    faults: tuple[str, ...]

    def __bool__(self) -> bool:
        return self.verified
