"""What `verify` is given, as the text that the native module reads."""

import json
from collections.abc import Iterable
from dataclasses import fields
from typing import Any

from ._answers import Factor, Factorization, Root, Roots
from ._errors import InvalidError, InvalidTypeError
from ._reading import Reading
from ._text import library_of, text_of


def claims_text(answer: Any, reading: Reading) -> str:
    """Text, one of our answers, or another library's factors or roots."""
    if isinstance(answer, str):
        return text_of(answer, reading)
    if isinstance(answer, Factorization | Roots) and answer.undecided:
        raise InvalidError("a partial answer cannot be verified")
    if isinstance(answer, Factorization):
        rows = [_row(factor, reading) for factor in answer]
        index = {} if answer.index is None else {"index": answer.index}
        return json.dumps({"factors": rows, "content": text_of(answer.content, reading), **index})
    if isinstance(answer, Roots):
        return json.dumps({"roots": [_row(root, reading) for root in answer]})
    # An empty list would mean no roots, so the libraries' answers say what they list.
    kind = answer.type() if library_of(answer) == "cypari2" else None
    if kind == "t_MAT":
        return json.dumps({"factors": [_row(pair, reading) for pair in zip(*answer, strict=True)]})
    if library_of(answer) == "sage" and hasattr(answer, "unit"):
        return json.dumps({"factors": [_row(item, reading) for item in (answer.unit(), *answer)]})
    if not (isinstance(answer, Iterable) or hasattr(answer, "__getitem__")):
        raise InvalidTypeError("answer must be text, or a collection of factors or of roots")
    return json.dumps([_row(item, reading) for item in answer])


def _row(item: Any, reading: Reading) -> dict[str, Any]:
    if isinstance(item, Factor | Root):
        value, *facts = (field.name for field in fields(item))
        row = {name: getattr(item, name) for name in facts}
        if row.get("slope") is not None:
            row["slope"] = str(row["slope"])
        else:
            row.pop("slope", None)
        return {value: text_of(getattr(item, value), reading), **row}
    if isinstance(item, tuple) and len(item) == 2:
        if not hasattr(item[1], "__index__"):
            raise InvalidTypeError("a pair must be a factor or a root, and its multiplicity")
        return {"poly": text_of(item[0], reading), "multiplicity": int(item[1])}
    return {"poly": text_of(item, reading)}
