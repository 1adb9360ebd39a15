"""The answer of `congruence` modulo an integer."""

from dataclasses import dataclass

from . import _latex
from ._answers import Solutions
from ._record import Typeset


@dataclass(frozen=True, repr=False)
class ModularSolutions(Typeset):
    """The `count` solutions modulo `modulus`. `solutions` lists them, rising, or is None past 1000.

    `answers` has those modulo each prime power, with its `prime`, and `exponents` has the powers.
    """

    modulus: int
    count: int
    solutions: tuple[int, ...] | None
    exponents: tuple[int, ...]
    answers: tuple[Solutions, ...]

    def _latex_(self) -> str:
        count, modulus = _latex.formula(self.count), _latex.formula(self.modulus)
        if self.solutions is None:
            rows = _latex.rows(self.answers, lambda found: [found._latex_()])
        else:
            rows = _latex.rows(self.solutions, lambda found: [_latex.formula(found)])
        return _latex.table([*rows, rf"\text{{count }} {count} \bmod {modulus}"])
