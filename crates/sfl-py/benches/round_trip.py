"""Times a whole round trip from and back to cypari2 beside its own `factorpadic`.

Both sides start from the same seeded monic octics as PARI's objects, and end with PARI's matrix of
p-adic factors. They run on one thread, and take the best of several passes.
"""

import random
from importlib import import_module
from typing import Any

from small_calls import COEFFICIENT_BOUND, COUNT, PRECISION, ratio

import sfl

DEGREE = 8
PRIMES = [2, 3, 5, 101]


def row(pari: Any, prime: int) -> tuple[float, float]:
    """Our microseconds and cypari2's time over ours, after a check that the answers agree."""
    source, bound, pari_prime = random.Random(prime), COEFFICIENT_BOUND, pari(prime)
    lists = [[source.randint(-bound, bound) for _ in range(DEGREE)] + [1] for _ in range(COUNT)]
    polys = [pari.Polrev(coefficients) for coefficients in lists]

    # PARI's last digits can be wrong, so it computes more for the check.
    cut = pari(f"g -> apply(c -> c + O({prime}^{PRECISION}), g)")
    for poly in polys:
        ours, longer = (
            sfl.factor(poly, prime, PRECISION).to_pari(),
            poly.factorpadic(prime, 3 * PRECISION),
        )
        assert sorted(map(str, ours[0])) == sorted(str(cut(g)) for g in longer[0])

    def round_trips() -> None:
        for poly in polys:
            sfl.factor(poly, prime, PRECISION).to_pari()

    def theirs() -> None:
        for poly in polys:
            poly.factorpadic(pari_prime, PRECISION)

    return ratio(round_trips, theirs)


def main() -> int:
    """Prints the table. The exit status is 1 if `factorpadic` is faster at some prime."""
    pari = import_module("cypari2").Pari()
    print(f"PARI {pari.version()}\n\n| p | µs for each octic | cypari2's time over ours |")
    print("|---|---|---|")
    rows = [row(pari, prime) for prime in PRIMES]
    for prime, (micros, times) in zip(PRIMES, rows, strict=True):
        print(f"| {prime} | {micros:.1f} | {times:.2f} |")
    return int(any(times < 1 for _, times in rows))


if __name__ == "__main__":
    raise SystemExit(main())
