\\ answer(f, p, N) prints PARI's factorization of f over Q_p on one line, as `Answer` reads it.

\\ The coefficients of h made primitive, with a power of p in the lead and the rest mod p^N.
normalized(h, p, N) =
{
  my(lead = pollead(h), power = p^(valuation(lead, p) - valuation(h, p)));
  concat(vector(poldegree(h), i, lift(polcoef(h, i - 1) / lead * power * Mod(1, p^N))), power);
}

statements(f, p, N) =
{
  my(parts = factor(f), said = List(), discriminant = 0);
  for (i = 1, #parts~,
    my(g = parts[i, 1] / content(parts[i, 1]), m = parts[i, 2], lead = pollead(g));
    my(monic = subst(g, x, x / lead) * lead^(poldegree(g) - 1));
    \\ factorpadic's last digits are often wrong when g is not squarefree mod p, so ask for more.
    my(digits = N + 2 * valuation(poldisc(monic), p) + 2 * valuation(lead, p) + 10);
    foreach (factorpadic(g, p, digits)[, 1], h,
      listput(~said, Str("factor ", normalized(h, p, N), "^", m)));
    my(field = nfinit([monic, [p]], 4));
    foreach (idealprimedec(field, p), P,
      listput(~said, Str("e ", P.e, " f ", P.f, " times ", m)));
    discriminant += valuation(field.disc, p));
  if (pollead(f) == 1 && valuation(f, p) >= 0 && vecmax(parts[, 2]) == 1,
    listput(~said, Str("index ", (valuation(poldisc(f), p) - discriminant) / 2)));
  strjoin(Vec(said), ";");
}

answer(f, p, N) =
{
  my(result = iferr(alarm(cap, statements(f, p, N)), failure, failure));
  print(if (type(result) == "t_ERROR", Str("error ", errname(result)), result));
}
