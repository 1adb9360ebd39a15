"""Factor polynomials over Q_p, its finite extensions and the completions of F_q(t).

Every digit of every factor is right. Start with `factor`; `sfl.dask` runs on a cluster.
"""

from ._answers import Factor, Factorization, ResidueClass, Root, Roots, Solutions, Undecided
from ._curves import CurveDivisor, FunctionField, Place
from ._divisors import Divisor, Slopes
from ._errors import (
    Error,
    InternalError,
    InvalidError,
    InvalidTypeError,
    LimitError,
    ParseError,
    PrecisionError,
)
from ._errors import TimeoutError as TimeoutError  # not in __all__: it would hide the built-in
from ._extensions import Extension, Identification
from ._fields import LocalField
from ._global_elements import GlobalElement
from ._global_factors import GlobalFactor, GlobalFactorization, GlobalRoot, GlobalRoots
from ._global_fields import NumberField
from ._global_ideals import Ideal, Order, Prime
from ._global_tasks import (
    CurveAnswer,
    FieldAnswer,
    IdealAnswer,
    IdealFactor,
    RamifiedPrime,
    curve,
    field,
    ideal,
)
from ._ideals import Decomposition, PrimeIdeal
from ._modular import ModularSolutions
from ._native import __version__ as __version__
from ._numbers import Number
from ._options import Limits
from ._record import Data
from ._reports import Explanation, Verdict
from ._residues import Residue
from ._several import AtPrimes
from ._tasks import (
    congruence,
    decompose,
    explain,
    factor,
    factor_many,
    identify,
    lift,
    roots,
    slopes,
    verify,
)
from ._values import Element, Polynomial

__all__ = [
    "AtPrimes",
    "CurveAnswer",
    "CurveDivisor",
    "Data",
    "Decomposition",
    "Divisor",
    "Element",
    "Error",
    "Explanation",
    "Extension",
    "Factor",
    "Factorization",
    "FieldAnswer",
    "FunctionField",
    "GlobalElement",
    "GlobalFactor",
    "GlobalFactorization",
    "GlobalRoot",
    "GlobalRoots",
    "Ideal",
    "IdealAnswer",
    "IdealFactor",
    "Identification",
    "InternalError",
    "InvalidError",
    "InvalidTypeError",
    "LimitError",
    "Limits",
    "LocalField",
    "ModularSolutions",
    "Number",
    "NumberField",
    "Order",
    "ParseError",
    "Place",
    "Polynomial",
    "PrecisionError",
    "Prime",
    "PrimeIdeal",
    "RamifiedPrime",
    "Residue",
    "ResidueClass",
    "Root",
    "Roots",
    "Slopes",
    "Solutions",
    "Undecided",
    "Verdict",
    "congruence",
    "curve",
    "decompose",
    "explain",
    "factor",
    "factor_many",
    "field",
    "ideal",
    "identify",
    "lift",
    "roots",
    "slopes",
    "verify",
]

# Pickles and tracebacks then use the public names, which are the ones that stay.
for _name in (*__all__, "TimeoutError"):
    globals()[_name].__module__ = __name__
