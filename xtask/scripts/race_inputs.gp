\\ The polynomials of `cargo xtask race`. All are in x, and setrand() fixes the random ones.

\\ Monic, with the other coefficients below 2^bits in absolute value.
dense(n, bits) = x^n + Polrev(vector(n, i, random(2^(bits + 1)) - 2^bits));

\\ Squarefree, and a product of powers mod p, each disturbed by a power of p.
ramified(n, p) =
{
  my(f = 1);
  while (poldegree(f) < n \ 2 + 1,
    my(room = n - poldegree(f), d = 1 + random(min(2, room)), e = 1 + random(min(4, room \ d)));
    f *= (x^d + Polrev(vector(d, i, random(p^2))))^e + p^(1 + random(6)) * x^random(d * e));
  f + p^25;
}

\\ The product of x ± √2 ± √3 ± … over the first k primes.
swinnerton_dyer(k) = my(f = x); for (i = 1, k, f = polresultant(subst(f, x, x + y), y^2 - prime(i), y)); f;

wilkinson(n) = prod(i = 1, n, x - i);

\\ The class polynomial of the first fundamental discriminant below −start with class number h.
class_polynomial(h, start) =
{
  my(D = -start);
  while (!isfundamental(D) || qfbclassno(D) != h, D--);
  polclass(D);
}

\\ The n-division polynomial of the curve y² + y = x³ − x.
division(n) = elldivpol(ellinit([0, 0, 1, -1, 0]), n);

\\ The k-th iterate of x² + c.
iterated(k, c) = my(f = x); for (i = 1, k, f = f^2 + c); f;

\\ The c for which the orbit of 0 under x² + c has step m + n equal to minus step m.
misiurewicz(m, n) = my(orbit = vector(m + n)); orbit[1] = x; for (i = 2, m + n, orbit[i] = orbit[i - 1]^2 + x); orbit[m + n] + orbit[m];

\\ The characteristic polynomial of T_l on the cusp forms of level 1 and weight k.
hecke(k, l) = charpoly(mfheckemat(mfinit([1, k], 1), l));

\\ The modular polynomial of level l at a random j.
modular(l) = subst(polmodular(l), y, 10^6 + random(10^6));

\\ The characteristic polynomial of a random matrix with entries below 16.
of_matrix(n) = charpoly(matrix(n, n, i, j, random(16)));
