\\ The judges of field and ideal.

\\ The primitive polynomial of a job, PARI's field, and the root in it. 0 if there is no field.
whole_field(job) =
{
  my(f = value(key(job, "poly")));
  if (poldegree(f, x) < 1 || !polisirreducible(f), return (0));
  my([model, scale] = integral_model(f), nf = nfinit(model));
  [f / content(f), nf, Mod(x, model) / scale];
}

element_of(field, text) = nfalgtobasis(field[2], subst(value(text), x, field[3]));

\\ The lattice of a basis, which must be in Hermite form.
hermite_lattice(field, texts) =
{
  my(n = poldegree(field[1]), M = matconcat([Colrev(value(text), n) | text <- texts]), d = denominator(M));
  need(#texts == n && mathnf(M * d) == M * d, "the basis is not in Hermite form");
  M = matconcat([element_of(field, text) | text <- texts]);
  mathnf(M * denominator(M)) / denominator(M);
}

judge_field(case) =
{
  my(field = whole_field(key(case, "job")));
  if (!field, need(is_refused(key(case, "answer"), "invalid"), "a reducible polynomial is not refused"); return ("refused"));
  my([f, nf] = field, answer = answered(case), left = vecprod(apply(eval, key(answer, "unfactored", []))));
  my(discriminant = eval(key(answer, "discriminant")), whole = if (poldegree(f) == 1, 1, poldisc(f)));
  need(discriminant * eval(key(answer, "index"))^2 == whole, "the index and the discriminant do not add up");
  need(key(answer, "signature") == nf.sign, "the signature is wrong");
  my(primes = [q | q <- factor(abs(nf.disc))[, 1]~, left % q]);
  need([[eval(key(entry, "prime")), key(entry, "primes")] | entry <- key(answer, "ramified")]
    == [[q, vecsort([[P.e, P.f] | P <- idealprimedec(nf, q)])] | q <- primes], "the ramified primes are wrong");
  if (left > 1 && discriminant != nf.disc,
    need(left^(logint(abs(discriminant), 2) + 1) % (discriminant / nf.disc) == 0, "the discriminant is wrong");
    return ("refused"));
  need(discriminant == nf.disc, "the discriminant is wrong");
  need(hermite_lattice(field, key(answer, "basis")) == matid(poldegree(f)), "the basis is wrong");
}

judge_ideal(case) =
{
  my(job = key(case, "job"), field = whole_field(job), truth = 0);
  if (field, foreach (key(job, "ideal"), text, truth = idealadd(field[2], truth, element_of(field, text))));
  if (!field || !#truth, need(is_refused(key(case, "answer"), "invalid"), "there is no such ideal"); return ("refused"));
  if (key(key(key(case, "answer"), "error", []), "kind") === "limit", return ("refused"));
  my(nf = field[2], answer = answered(case), factors = idealfactor(nf, truth));
  my(spanned = pair -> idealadd(nf, element_of(field, pair[1]), element_of(field, pair[2])));
  need(eval(key(answer, "norm")) == idealnorm(nf, truth), "the norm is wrong");
  pair_off(key(answer, "primes"), [factors[i, ] | i <- [1 .. #factors~]], (claim, row) ->
    [key(claim, name) | name <- ["e", "f", "exponent"]] == [row[1].e, row[1].f, row[2]]
      && spanned([key(claim, "prime"), key(claim, "generator")]) == idealhnf(nf, row[1]), "primes");
  need(spanned(key(answer, "two_generators")) == truth, "the two generators are wrong");
  need(hermite_lattice(field, key(answer, "basis")) == truth, "the basis is wrong");
}
