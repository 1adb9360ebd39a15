\\ What is true of a polynomial, found without the solver or certified apart from it.

\\ The irreducible factors of a case's polynomial as [g, multiplicity, e, f], each right up to a
\\ constant and to more digits than the job asks for. e and f are 0 where they are not known.
true_factors(case) =
{
  my(job = key(case, "job"));
  if (has(case, "known"), known_factors(key(case, "known")),
    has(case, "deeper"), certified_factors(value(key(job, "poly")), answered(case, "deeper")),
    pari_factors(value(key(job, "poly")), key(job, "precision")));
}

\\ The factors from which the polynomial was built, made monic. Two may have come out equal.
known_factors(known) =
{
  my(factors = List());
  foreach (known, part,
    my(g = value(key(part, "poly")), m = key(part, "multiplicity"), i = 1);
    g /= lead(g);
    while (i <= #factors && factors[i][1] != g, i++);
    if (i <= #factors, factors[i][2] += m, listput(~factors, [g, m, key(part, "e"), key(part, "f")])));
  Vec(factors);
}

\\ Our own factors to many more digits, once they multiply back. By Hensel's lemma they are then
\\ right but for the last digits, as many as the valuation of their resultants.
certified_factors(f, answer) =
{
  my(factors = [[value(key(g, "poly")), key(g, "multiplicity"), key(g, "e"), key(g, "f")]
    | g <- key(answer, "factors")]);
  multiply_back(f, answer, factors);
  factors;
}

\\ `factors` holds the values and multiplicities of the answer's factors.
multiply_back(f, answer, factors) =
{
  my(product = vecprod([g[1]^g[2] | g <- factors]), primitive = f / value(key(answer, "content")));
  my(precision = vecmin([key(g, "precision") | g <- key(answer, "factors")]));
  need(lead(primitive) == lead(product), "the content is not what is left over");
  need(gauss(primitive - product) >= precision, Str("to ", precision, " digits, the factors do not multiply back"));
}

\\ factorpadic's last digits are often wrong when g is not squarefree mod p, so ask for more.
pari_factors(f, N) =
{
  my(parts = factor(f), factors = List());
  for (i = 1, #parts~,
    my(g = parts[i, 1] / content(parts[i, 1]), n = poldegree(g), v = valuation(pollead(g), p));
    my(spare = 2 * (valuation(poldisc(g), p) + (n - 1) * (n - 2) * v + v) + 10);
    foreach (factorpadic(g, p, N + spare)[, 1], h, listput(~factors, [liftall(h), parts[i, 2], 0, 0])));
  Vec(factors);
}

\\ PARI's primes above the base prime in K[x]/(f), for a number field K or Q. Each is an object
\\ with e, f, multiplicity, discriminant (its share of the valuation), valuation (a closure on
\\ polynomials in x), and for work inside the field nf, prime and embed (a closure from K[x]).
pari_primes(f) =
{
  my(T = if (base_nf, base_nf.pol, 'y), parts = if (base_nf, nffactor(T, f), factor(f)), found = List());
  my([e, residue_degree, different] = if (base_nf,
    [base_prime.e, base_prime.f, idealval(base_nf, base_nf.diff, base_prime)], [1, 1, 0]));
  my(marker = if (base_nf, nfbasistoalg(base_nf, base_prime.gen[2]), p));
  for (i = 1, #parts~,
    my([pol, old, root] = absolute(T, parts[i, 1]), nf = nfinit([pol, [p]], 4));
    my(embed = g -> subst(liftpol(g), 'y, old));
    foreach (idealprimedec(nf, p), Q,
      if (nfeltval(nf, simplify(embed(marker)), Q) > 0,
        listput(~found, [["e", Q.e / e], ["f", Q.f / residue_degree], ["multiplicity", parts[i, 2]],
          ["discriminant", (idealval(nf, nf.diff, Q) - Q.e / e * different) * Q.f / residue_degree],
          ["valuation", g -> nfeltval(nf, simplify(subst(embed(g), x, root)), Q)],
          ["nf", nf], ["prime", Q], ["embed", embed]]))));
  Vec(found);
}

\\ The same from the factors that a polynomial was built from: each has one prime, so norms give
\\ the valuations. The discriminant is left out where the ramification is wild.
known_primes(known) =
{
  my(valuation_in = g -> (h -> norm_valuation(g[1], h, g[4])));
  [[["e", g[3]], ["f", g[4]], ["multiplicity", g[2]], ["valuation", valuation_in(g)],
    ["discriminant", if (g[3] % p, g[4] * (g[3] - 1), "null")]] | g <- known_factors(known)];
}

true_primes(case) =
{
  if (has(case, "ask_pari"), pari_primes(value(key(key(case, "job"), "poly"))), known_primes(key(case, "known")));
}

\\ The valuation of the field's discriminant, or "null" if some prime's share is not known.
true_discriminant(above) =
{
  foreach (above, P, if (!has(P, "discriminant"), return ("null")));
  vecsum([key(P, "discriminant") | P <- above]);
}
