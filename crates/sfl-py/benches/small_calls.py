"""Times small calls of `sfl.factor` and `sfl.factor_many` beside cypari2's `factorpadic`.

Both sides run on one thread, over the same seeded monic polynomials, and take the best of several
passes. sfl starts from lists of ints. cypari2 gets a head start: its polynomials are made before
the clock runs. In the last column both sides also turn every coefficient into a Python int.
"""

import random
import time
from collections.abc import Callable
from importlib import import_module
from statistics import geometric_mean
from typing import Any

import sfl

# The degree and the prime.
ROWS = [(4, 3), (8, 2), (12, 5)]
PRECISION = 20
COUNT = 1000
COEFFICIENT_BOUND = 2**11
PASSES = 5
TARGET = 4

Work = Callable[[], object]


def ratio(ours: Work, theirs: Work) -> tuple[float, float]:
    """Our microseconds for one polynomial, and cypari2's time over ours. The passes alternate."""

    def seconds(work: Work) -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    passes = [(seconds(ours), seconds(theirs)) for _ in range(PASSES)]
    our_best, their_best = map(min, zip(*passes, strict=True))
    return 1e6 * our_best / COUNT, their_best / our_best


def row(pari: Any, degree: int, prime: int) -> list[tuple[float, float]]:
    """The three columns, after a check that both sides find factors of the same degrees."""
    source, bound = random.Random(degree), COEFFICIENT_BOUND
    lists = [[source.randint(-bound, bound) for _ in range(degree)] + [1] for _ in range(COUNT)]
    polys = [pari.Polrev(coefficients) for coefficients in lists]
    pari_prime = pari(prime)
    for coefficients, poly in zip(lists, polys, strict=True):
        degrees = sorted(int(g.poldegree()) for g in poly.factorpadic(pari_prime, PRECISION)[0])
        assert degrees == [g.degree for g in sfl.factor(coefficients, prime, PRECISION)]

    def one_by_one() -> None:
        for coefficients in lists:
            sfl.factor(coefficients, prime, PRECISION)

    def theirs() -> None:
        for poly in polys:
            poly.factorpadic(pari_prime, PRECISION)

    def and_read() -> None:
        for coefficients in lists:
            [g.poly.coefficients for g in sfl.factor(coefficients, prime, PRECISION)]

    def theirs_and_read() -> None:
        for poly in polys:
            factors = poly.factorpadic(pari_prime, PRECISION)[0].liftall()
            [[int(c) for c in g.Vecrev()] for g in factors]

    return [
        ratio(one_by_one, theirs),
        ratio(lambda: sfl.factor_many(lists, prime, PRECISION, jobs=1), theirs),
        ratio(and_read, theirs_and_read),
    ]


def main() -> int:
    """Prints the table. The exit status is 1 if a call misses the target."""
    pari = import_module("cypari2").Pari()
    print(f"µs for each polynomial (cypari2's time over ours), PARI {pari.version()}\n")
    print("| Degree, p | `factor` | `factor_many` | `factor`, and read |\n|---|---|---|---|")
    rows = [row(pari, degree, prime) for degree, prime in ROWS]
    for (degree, prime), cells in zip(ROWS, rows, strict=True):
        shown = " | ".join(f"{micros:.1f} ({times:.1f})" for micros, times in cells)
        print(f"| {degree}, {prime} | {shown} |")
    means = [geometric_mean(times for _, times in column) for column in zip(*rows, strict=True)]
    print(f"| Geometric mean | {' | '.join(f'({mean:.1f})' for mean in means)} |")
    return int(min(means[:2]) < TARGET)


if __name__ == "__main__":
    raise SystemExit(main())
