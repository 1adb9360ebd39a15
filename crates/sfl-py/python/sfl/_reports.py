"""The answers of `explain` and `verify`."""

import html
from dataclasses import dataclass, field
from types import SimpleNamespace
from typing import Self

from . import _native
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

    def _completed(self, outcome: _native.Outcome) -> Self:
        vars(self).update(svg=outcome.picture(), _text=outcome.text())
        return self

    def __repr__(self) -> str:
        return self._text.rstrip("\n")

    def _repr_html_(self) -> str:
        return f"<div>{self.svg}<pre>{html.escape(self._text)}</pre></div>"

    def _repr_svg_(self) -> str:
        return self.svg


@dataclass(frozen=True, repr=False)
class Verdict(Record):
    """Whether an answer is right and complete, which is also its truth value.

    `faults` says in words what is wrong. `checked` is what the answer was read as, `count` how many
    of those it has, `digits` how far they were compared, and `also_checked` what else was. A
    verdict that sfl 0.2 stored has the defaults for these.
    """

    verified: bool
    faults: tuple[str, ...]
    checked: str | None = field(default=None, kw_only=True, compare=False)
    count: int | None = field(default=None, kw_only=True, compare=False)
    digits: int | None = field(default=None, kw_only=True, compare=False)
    also_checked: tuple[str, ...] = field(default=(), kw_only=True, compare=False)

    def __bool__(self) -> bool:
        return self.verified
