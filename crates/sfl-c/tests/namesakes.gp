\\ sfl_factorpadic and sfl_polrootspadic beside GP's own.

setrand(1);
monic(n, p) = 'x^n + Pol(vector(n, i, (random(41) - 20)*p^random(3)));
has_roots(found, expected) = same([#found, #[r | r <- expected, #[s | s <- found, s == r]]], [#expected, #expected]);

reduced(F, p, N) = vecsort([[Vec(liftall(F[i, 1])) % p^N, F[i, 2]] | i <- [1..#F~]]);

\\ The last digits of factorpadic may be wrong, so the reference has many more.
agrees(f, p, N) =
{
  my(ours = sfl_factorpadic(f, p, N), theirs = factorpadic(f, p, N), rows = reduced(ours, p, N));
  same(rows, reduced(factorpadic(f, p, 4*N + 40), p, N));
  if(rows == reduced(theirs, p, N), identical(ours, theirs));
  has_roots(sfl_polrootspadic(f, p, N), polrootspadic(f, p, 4*N + 40));
}

{
for(i = 1, 150,
  my(p = [2, 3, 5, 101, 2^89 - 1][i % 5 + 1], N = 12 + random(20));
  my(f = monic(1 + random(6), p)*monic(random(3), p)^(1 + random(2))*'x^random(2));
  agrees(f, p, N);
  agrees(f*(p^random(3)*(1 + random(9))*'x + 1)/(1 + random(30)), p, N));
}
f = prod(i = 1, 9, x - [1, 7, 2, 26, 6, 5, 25, 0, 4][i]);
identical(sfl_polrootspadic(f, 5, 4), polrootspadic(f, 5, 4));

{
foreach([[y^2 + y + 1, 2], [5, y^2 + 2], [t^3 + 2*t + 1, 3]], field,
  my(T = [T | T <- field, type(T) == "t_POL"][1], p = vecsum(field) - T, a = variable(T));
  for(i = 1, 15,
    my(f = prod(j = 1, 3, x - Pol(vector(poldegree(T), k, 1 + random(50)), a))*(x^2 + x + a));
    my(roots = sfl_polrootspadic(f, field, 9));
    has_roots(roots, polrootspadic(liftall(f*Mod(1, T)), field, 9));
    identical(sfl_polrootspadic(f*Mod(1, T), field, 9), roots);
    same([[r.mod, padicprec(r, simplify(p))] | r <- roots], vector(#roots, j, [T, 9]))));
}
same(sfl_polrootspadic(5*x - y, [y^2 + 2, 5], 3), [Mod(y/5, y^2 + 2)]~);
same(sfl_polrootspadic(x - y, [y + 2, 7], 3), [Mod(-2, y + 2)]~);

\\ The ends of the range.
foreach([Pol(0), Pol(6), x, (625*x - 1)*(x - 5)], f, same(sfl_factorpadic(f, 5, 3), factorpadic(f, 5, 3)));
identical(sfl_polrootspadic(Pol(6), 5, 3), []~);
identical(sfl_polrootspadic(25*x - 1, 5, 3), [1/25 + O(5^3)]~);
identical(sfl_factorpadic(x^1008 - 1, 1009, 3), factorpadic(x^1008 - 1, 1009, 3));
identical(sfl_polrootspadic(x^2 + 7, 2, 5000), polrootspadic(x^2 + 7, 2, 5000));

\\ Any variable, whatever its name or the value of that name.
foreach([y, varhigher("theta"), varlower("x")], v, identical(sfl_factorpadic(v^2 + 1, 5, 4), factorpadic(v^2 + 1, 5, 4)));
x = 3; o = 4; v = 5;
identical(sfl_factorpadic('x^2 + 1, 5, 4), factorpadic('x^2 + 1, 5, 4));
identical([x, o, v], [3, 4, 5]);
x = 'x;

\\ Inexact input gives the digits that it determines.
f = (x^4 + 3*x + 1)*(x^2 + 1)*(1 + O(5^10));
identical(sfl_factorpadic(f, 5, 6), factorpadic(f, 5, 6));
identical(sfl_polrootspadic(x^2 + 1 + O(5^3), 5, 9), [57 + O(5^3), 68 + O(5^3)]~);
same(sfl_polrootspadic(x - (1 + O(5^4))*y - O(5^4), [y^2 + 2, 5], 9), [Mod(y, y^2 + 2)]~);
same(padicprec(sfl_polrootspadic(x - (1 + O(5^4))*y, [y^2 + 2, 5], 9), 5), 4);
fails(() -> sfl_factorpadic(x^2 + O(5^9), 5, 3), "sfl: precision");

fails(() -> sfl_factorpadic(x^2 + 1, 6, 3), "6 is not a prime");
fails(() -> sfl_factorpadic(x^2 + 1, 5, -1), "sfl: invalid");
fails(() -> sfl_factorpadic(x^2 + 1, 5, 10^12), "sfl: limit");
fails(() -> sfl_factorpadic(x^2 + 1, 5., 3), "must be integers");
fails(() -> sfl_factorpadic(3, 5, 3), "must be a polynomial");
fails(() -> sfl_factorpadic(x^2 + 1.5, 5, 3), "t_REAL");
fails(() -> sfl_factorpadic(x^2 + y, 5, 3), "not in the field");
fails(() -> sfl_factorpadic(x^2 + 1 + O(3^4), 5, 3), "sfl: ");
fails(() -> sfl_polrootspadic(Pol(0), 5, 3), "zero polynomial");
fails(() -> sfl_polrootspadic(x - y, [y^2 + 1, 5], 3), "sfl: invalid");
fails(() -> sfl_polrootspadic(x - Mod(y, y^2 + 3), [y^2 + 2, 5], 3), "not in the field");
