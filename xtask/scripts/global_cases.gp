\\ Random polynomials over Q and number fields, with their factors by PARI. It takes `seed` and `cases`.
\\ A line has the polynomial of the field or 0, the polynomial, and each factor with its multiplicity.
w;
signed(b) = random(2 * b + 1) - b;
dense(n, b) = Pol(concat(1 + random(b), vector(n, i, signed(b))));
number(T) = if (T, Pol(vector(poldegree(T), i, signed(4)), w) / (1 + random(2)), signed(9));
sums(f, g) = polresultant(subst(f, x, x - y), subst(g, x, y), y);
roots_of_primes(k) = my(f = x); for (i = 1, k, f = sums(f, x^2 - prime(i + random(2) * k))); f;
{
piece(T) = my(kind = random(if (T, 5, 9)));
  if (kind == 0, polcyclo(1 + random(if (T, 16, 120))),
      kind == 1, subst(dense(1 + random(2), 4), x, x^(1 + random(if (T, 3, 8)))),
      kind == 2, if (T, subst(T, w, x), x - signed(10^random(30)) / (1 + random(10^random(30)))),
      kind <= 4, Pol(concat(1, vector(1 + random(4), i, number(T)))),
      kind == 5, dense(1 + random(25), 10^random(40)),
      kind == 6, subst(roots_of_primes(2 + random(4)), x, (1 + random(2)) * x + signed(1)),
      kind == 7, my(g = dense(2 + random(4), 5)); sums(g, subst(g, x, -x)),
      polchebyshev(1 + random(50), 1 + random(2)));
}
{
field() = my(T);
  until (polisirreducible(T),
    T = if (random(3), x^(2 + random(4)) + dense(1, 5), random(2), polcyclo(3 + random(10)), roots_of_primes(2)));
  subst(T, x, w);
}
{
for (i = 1, cases,
  setrand(1 + (seed + i) % 2^63);
  T = if (i % 3, 0, field());
  f = prod(j = 1, 1 + random(if (T, 3, 5)), piece(T)^(1 + !random(6)));
  if (T, f = liftpol(f * Mod(1, T)));
  F = if (T, liftpol(nffactor(T, f)), factor(f));
  if (T, F[, 1] = apply(g -> g / pollead(g), F[, 1]));
  print(T, ";", f, concat(vector(#F~, j, Str(";(", F[j, 1], ");", F[j, 2])))));
}
