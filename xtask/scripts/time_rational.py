"""Prints the table of docs/rational.md. It needs gp on the path, and python-flint.

cargo build --release -p rational-factor --example timings
python xtask/scripts/time_rational.py
"""

import subprocess
import sys
import time

import flint  # type: ignore[import-not-found,unused-ignore]

OURS = "target/release/examples/timings"
SETUP = """default(nbthreads, 1); w; setrand(1);
dense(n, bits) = x^n + Pol(vector(n, i, random(2^(bits + 1)) - 2^bits));
sums(f, g) = polresultant(subst(f, x, x - y), subst(g, x, y), y);
sd(k) = my(f = x); for (i = 1, k, f = sums(f, x^2 - prime(i))); f;
over(n, T) = Mod(1, T) * (x^n + Pol(vector(n, i, subst(dense(poldegree(T), 8), x, w))));
batch(job) = my(t = getwalltime(), n = 0); \
until (getwalltime() - t > 40, c = job(); n++); (getwalltime() - t) / n;
best(job) = my(least = vecmin(vector(4, i, batch(job)))); [c, least];
"""
# The name, the polynomial, and that of the number field.
ROWS = [
    ("Degrees 3 and 4, 7 bits", "dense(3, 7) * dense(4, 7)", ""),
    ("Degrees 25, 40 and 60, 64 bits", "dense(25, 64) * dense(40, 64) * dense(60, 64)", ""),
    ("Degrees 10 and 12, 20,000 bits", "dense(10, 20000) * dense(12, 20000)", ""),
    ("Irreducible of degree 400", "dense(400, 30)", ""),
    ("100 rational roots", "prod(i = 1, 100, (1 + random(99)) * x - random(999))", ""),
    ("x^720 − 1", "x^720 - 1", ""),
    ("Chebyshev, degree 210", "polchebyshev(210)", ""),
    ("Swinnerton-Dyer, degree 128", "sd(7)", ""),
    ("The same at x + 1", "subst(sd(7), x, x + 1)", ""),
    ("Two of degree 64", "sd(6) * subst(sd(6), x, x + 1)", ""),
    ("Degrees 10 and 12 over Q(∛2)", "over(10, T) * over(12, T)", "w^3 - 2"),
    ("x^8 − x − 1 over its own field", "x^8 - x - 1", "w^8 - w - 1"),
    ("Φ_17 over its own field", "polcyclo(17)", "(w^17 - 1)/(w - 1)"),
]


def output(command: list[str], text: str) -> list[str]:
    done = subprocess.run(command, input=text, text=True, capture_output=True, check=True)
    return done.stdout.splitlines()


def time_flint(coefficients: str) -> float:
    f = flint.fmpz_poly([int(c) for c in coefficients.strip("[]").split(",")])
    start, best = time.perf_counter(), float("inf")
    while (before := time.perf_counter()) < start + 0.15:
        f.factor()
        best = min(best, time.perf_counter() - before)
    return 1e3 * best


def shown(milliseconds: float) -> str:
    return f"{milliseconds:.2g}" if milliseconds < 10 else f"{milliseconds:.0f}"


def main() -> None:
    sys.set_int_max_str_digits(0)
    print("| Polynomial | Ours, ms | PARI, ms | FLINT, ms |\n|---|---|---|---|")
    for name, poly, field in ROWS:
        job = "nffactor(T, f)" if field else "factor(f)"
        script = f"""{SETUP}T = {field or 0}; f = liftpol({poly}); r = best(() -> #{job}~);
print(T); print(Vecrev(f)); print(r[1]); printf("%.6f", r[2])"""
        step, coefficients, count, pari = output(["gp", "-q", "-f", "-s", "1G"], script)
        found, ours = output([OURS, step] if field else [OURS], coefficients)[0].split()
        if found != count:
            sys.exit(f"{name}: we find {found} factors, and PARI {count}")
        peer = "" if field else shown(time_flint(coefficients))
        print(f"| {name} | {shown(float(ours))} | {shown(float(pari))} | {peer} |", flush=True)


if __name__ == "__main__":
    main()
