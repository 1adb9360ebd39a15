"""What the native module makes answers from. It finds each by name."""

import json
from fractions import Fraction
from functools import lru_cache
from importlib import import_module
from types import SimpleNamespace
from typing import Any

from ._answers import Lift
from ._errors import of_kind
from ._record import Data, Lazy, Record
from ._several import at_primes
from ._values import Element, Polynomial

__all__ = [
    "Element",
    "Fraction",
    "Lazy",
    "Polynomial",
    "at_primes",
    "class_of",
    "from_bytes",
    "hide",
    "new_record",
    "new_text",
    "of_json",
    "of_kind",
    "small_fraction",
]

from_bytes = int.from_bytes
new_record = object.__new__
new_text = str.__new__
# A few slopes recur, and a Fraction is slow to make.
small_fraction = lru_cache(maxsize=256)(Fraction)
hide = vars(Record)["_hidden"].__set__


def class_of(name: str) -> type[Record]:
    """The class for the records of this name."""
    found = Lift if name == "Lift" else getattr(import_module("sfl"), name, None)
    return found if isinstance(found, type) and issubclass(found, Record) else Data


def of_json(text: str) -> Any:
    """Data of no fixed shape, with its keys as attributes."""
    data = json.loads(text, object_hook=lambda keys: SimpleNamespace(**keys))
    return tuple(data) if isinstance(data, list) else data
