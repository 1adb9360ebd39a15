"""What all answers share: how they print, pickle and put off their work."""

from collections.abc import Iterator
from dataclasses import MISSING, fields
from fractions import Fraction
from textwrap import indent
from typing import Any, Generic, TypeVar

from . import _latex, _native

_SHOWN_CHARACTERS = 400
_SHOWN_BITS = 1300

T = TypeVar("T")


class Record:
    """The base of the frozen dataclasses. The native module fills in their `__dict__`."""

    # What is no part of the value stays out of `vars` and of pickles.
    __slots__ = ("__dict__", "__weakref__", "_hidden")
    _hidden: Any

    def __repr__(self) -> str:
        shown = (
            f"{field.name}={_shown(value)}"
            for field in fields(self)  # type: ignore[arg-type]
            if (value := getattr(self, field.name)) is not field.default and field.repr
        )
        prime = [f"prime={_shown(vars(self)['prime'])}"] if self._has_added_prime() else []
        return f"{type(self).__name__}({', '.join([*prime, *shown])})"

    def _has_added_prime(self) -> bool:
        return "prime" in vars(self) and "prime" not in type(self).__annotations__

    def __getstate__(self) -> dict[str, Any]:
        return vars(self)

    def _completed(self, outcome: _native.Outcome) -> object:
        """What the call returns, once this has the members of its answer. `Lazy` skips it."""
        return self


class Typeset(Record):
    """An answer that notebooks show as LaTeX."""

    def _latex_(self) -> str:
        """Also Sage's hook for `latex(self)`."""
        raise NotImplementedError

    def _repr_latex_(self) -> str | None:
        return _latex.displayed(self._latex_)


class Located(Typeset):
    """The owner of a number over Q_p, which has no room for its field. Pickles keep that too."""

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_hidden": getattr(self, "_hidden", None)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        object.__setattr__(self, "_hidden", vars(self).pop("_hidden", None))


class Data(Record):
    """A record for which the package has no class of its own. Its attributes are its keys."""

    def __repr__(self) -> str:
        return f"Data({', '.join(f'{key}={_shown(value)}' for key, value in vars(self).items())})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Data) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(tuple(vars(self)))


class OverField(Record):
    """The answer to a whole call, which names what the call left to sfl to choose."""

    uniformizer: str | None = None
    """π, over an `extension`."""
    unramified: str | None = None
    """The defining polynomial, if `unramified` was given as a degree."""
    prime: int | None = None
    """The prime, if the call had several."""


class Listing(Generic[T]):
    """An answer that is iterated and indexed as its first attribute."""

    __slots__ = ()
    __match_args__: tuple[str, ...]

    def _items(self) -> tuple[T, ...]:
        items: tuple[T, ...] = getattr(self, self.__match_args__[0])
        return items

    def __len__(self) -> int:
        return len(self._items())

    def __iter__(self) -> Iterator[T]:
        return iter(self._items())

    def __getitem__(self, position: int) -> T:
        return self._items()[position]


_own_dict = Record.__dict__["__dict__"].__get__


def _filled_dict(record: Record) -> dict[str, Any]:
    attributes: dict[str, Any] = _own_dict(record)
    if isinstance(pending := getattr(record, "_hidden", None), _native.Outcome):
        pending.fill(attributes)
        object.__setattr__(record, "_hidden", None)
    return attributes


class _Deferred:
    """Stands for an attribute until the instance has it in its `__dict__`."""

    def __init__(self, name: str, default: Any) -> None:
        self.name, self.default = name, default

    def __get__(self, record: Record | None, owner: type | None = None) -> Any:
        value = self.default if record is None else vars(record).get(self.name, self.default)
        if value is MISSING:
            raise AttributeError(self.name)
        return value


class Lazy(Record):
    """An answer that stays in Rust's form until it is first read.

    For a small job, making the Python objects takes about as long as the computation.
    """

    __dict__ = property(_filled_dict)


def deferring(cls: type[T]) -> type[T]:
    """Makes each attribute of a `Lazy` dataclass fill in the instance."""
    for name in (*cls.__annotations__, *OverField.__annotations__):
        setattr(cls, name, _Deferred(name, getattr(cls, name, MISSING)))
    return cls


def _shown(value: object) -> str:
    """`repr`, short enough to read. Python would refuse that of a very long integer."""
    if isinstance(value, tuple) and value and isinstance(value[0], Record):
        return "(\n" + "".join(indent(f"{item!r},\n", "    ") for item in value) + ")"
    if isinstance(value, tuple) and len(value) > 1:
        return f"({', '.join(map(_shown, value))})"
    if isinstance(value, str) and len(value) > _SHOWN_CHARACTERS:
        half = _SHOWN_CHARACTERS // 2
        return repr(f"{value[:half]}…{value[-half:]}")
    if isinstance(value, Fraction):
        return f"Fraction({_shown(value.numerator)}, {_shown(value.denominator)})"
    if isinstance(value, int) and value.bit_length() > _SHOWN_BITS:
        return f"<int of {value.bit_length()} bits>"
    return repr(value)
