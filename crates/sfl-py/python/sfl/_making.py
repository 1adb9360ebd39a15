"""What the native module makes answers from. It finds each by name, here or else in `sfl`."""

import json
from fractions import Fraction
from types import SimpleNamespace
from typing import Any

from ._answers import Lift
from ._errors import of_kind
from ._record import Lazy, Record

__all__ = [
    "Fraction",
    "Lazy",
    "Lift",
    "from_bytes",
    "hide",
    "new_record",
    "new_text",
    "of_json",
    "of_kind",
]

from_bytes = int.from_bytes
new_record = object.__new__
new_text = str.__new__
hide = vars(Record)["_hidden"].__set__


def of_json(text: str) -> Any:
    """Data of no fixed shape, with its keys as attributes."""
    data = json.loads(text, object_hook=lambda keys: SimpleNamespace(**keys))
    return tuple(data) if isinstance(data, list) else data
