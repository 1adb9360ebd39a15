\\ The base field, in PARI's own terms. A use_ function sets these globals:
\\   p, unif (π), one, residues (a closure that lists a representative of each residue class),
\\   base_nf and base_prime for a number field, base_place for a function field,
\\ and the generators a, b, c, w and t, so that eval() reads a polynomial.

use_rationals(prime) =
{
  p = unif = prime; one = 1; base_nf = base_place = 0;
  residues = () -> [0 .. p - 1];
}

\\ The monic integral polynomial whose roots are those of g times an integer, and that integer.
integral_model(g) =
{
  my(monic = g / pollead(g), scale = 1, n = poldegree(g));
  for (i = 1, n, scale *= denominator(liftpol(polcoef(monic, n - i)) * scale^i, 1));
  [subst(monic, x, x / scale) * scale^n, scale];
}

\\ The field that the irreducible g generates over Q[y]/(T): its polynomial in z, y and the root
\\ of g in it, and [s, k] for which z = s·root + k·y.
absolute(T, g) =
{
  my([model, scale] = integral_model(g), pol, old, k = 0);
  if (poldegree(T) == 1, pol = simplify(liftpol(model)); old = -polcoef(T, 0),
    [pol, old, k] = rnfequation(T, model, 1));
  pol = subst(pol, x, 'z);
  old = Mod(subst(liftpol(old), x, 'z), pol);
  [pol, old, (Mod('z, pol) - k * old) / scale, [scale, k]];
}

\\ Adjoins a root of each [letter, polynomial] in turn, and takes the prime numbered `choice`
\\ above p. Returns y as a polynomial in the letters, or 0 if a polynomial is reducible.
use_number_field(prime, steps, choice) =
{
  my(T = 'y, letters = [], roots = [], y_in_letters = 0, to_y = e -> subst(liftpol(e), 'z, 'y));
  use_rationals(prime);
  a = 'a; b = 'b; c = 'c; w = 'w;
  for (i = 1, #steps,
    my(letter = eval(steps[i][1]), g = subst(eval(steps[i][2]), letter, x));
    g = substvec(g, letters, roots) * Mod(1, T);
    if (nffactor(T, g)[, 2] != [1]~, return (0));
    my([pol, old, root, shift] = absolute(T, g));
    T = to_y(pol);
    roots = concat([subst(liftpol(r), 'y, Mod(to_y(old), T)) | r <- roots], Mod(to_y(root), T));
    letters = concat(letters, letter);
    y_in_letters = shift[1] * letter + shift[2] * y_in_letters);
  [a, b, c, w] = substvec([a, b, c, w], letters, roots);
  one = Mod(1, T);
  base_nf = nfinit([T, [p]], 4);
  my(above = idealprimedec(base_nf, p));
  base_prime = above[choice % #above + 1];
  unif = prime_uniformizer(base_nf, base_prime);
  residues = (() -> all_sums(powers(residue_generator(), base_prime.f - 1)));
  y_in_letters;
}

prime_uniformizer(nf, P) = nfbasistoalg(nf, if (P.e == 1, p, P.gen[2]));

\\ A unit of the number field whose residue generates the residue field.
residue_generator() =
{
  my(map = nfmodprinit(base_nf, base_prime), g = ffgen(nfmodpr(base_nf, 1, map)));
  if (base_prime.f == 1, one, nfbasistoalg(base_nf, nfmodprlift(base_nf, g, map)));
}

\\ Prints what it takes to write polynomials over a number field at a prime, or "reducible":
\\ e; f; π; a unit that generates the residue field; an element that singles out the prime.
describe(prime, steps, choice) =
{
  my(y_in_letters = use_number_field(prime, steps, choice));
  if (y_in_letters == 0, print("reducible"); return);
  my(text = e -> subst(liftpol(nfbasistoalg(base_nf, e)), 'y, y_in_letters), P = base_prime);
  printsep(";", P.e, P.f, text(unif), text(residue_generator()),
    if (P.e * P.f == poldegree(base_nf.pol), "", text(P.gen[2])));
}

\\ F_q(u) at a polynomial in u, with t a function of u. The letters b and w stand for u.
use_function_field(prime, unramified, t_in_u, place) =
{
  use_rationals(prime);
  a = 'a;
  a = ffgen(eval(unramified) * Mod(1, p), 'a);
  one = a^0; b = w = 'u; t = 'u;
  t = eval(t_in_u);
  unif = base_place = eval(place) * one;
  residues = () -> all_sums(concat(
    [[a^i * 'u^j | i <- [0 .. a.f - 1]] | j <- [0 .. poldegree(base_place) - 1]]));
}

\\ The combinations of `basis` with coefficients from 0 to p − 1.
all_sums(basis) =
{
  my(sums = [0 * one]);
  foreach (basis, e, sums = concat([[s + k * e | s <- sums] | k <- [0 .. p - 1]]));
  sums;
}

\\ The value of a text. At infinity, writing 1/t as u spares a gcd for each term.
value(text) =
{
  if (base_place && type(t) == "t_RFRAC" && t == 1 / 'u, text = strjoin(strsplit(text, "/t"), "*u"));
  iferr(eval(text) * one, failure, value_over_constants(text), errname(failure) != "e_ALARM");
}

\\ Integers in t are quicker, but PARI may then divide a fraction in t by a multiple of p.
value_over_constants(text) =
{
  local(t = t * one);
  iferr(eval(text) * one, failure, fail(Str("GP cannot read ", text)), errname(failure) != "e_ALARM");
}

\\ The valuation of a constant, with v(π) = 1.
val(e) =
{
  if (e == 0, oo,
    base_place, valuation(e, base_place),
    base_nf, nfeltval(base_nf, simplify(e), base_prime),
    valuation(e, p));
}

deg(g) = poldegree(g, x);
lead(g) = polcoef(g, deg(g), x);
coefficients(g) = if (g == 0, [], [polcoef(g, i, x) | i <- [0 .. deg(g)]]);

\\ The least valuation of a coefficient.
gauss(g) = my(least = oo); foreach (coefficients(g), e, least = min(least, val(e))); least;

is_monic_integral(g) = lead(g) == 1 && gauss(g) >= 0;

\\ The valuation of the discriminant of the primitive part of g.
discriminant_valuation(g) = my(v = val(poldisc(g, x))); if (v == oo, v, v - (2 * deg(g) - 2) * gauss(g));

\\ The valuation of the norm of h at a root of the monic g, over n.
norm_valuation(g, h, n) = my(v = val(polresultant(g, h, x))); if (v == oo, v, v / n);
