\\ The judge of decompose.

is_valuation(claim, truth) = if (truth == oo, claim === "null", claim === truth);

\\ Whether (π, generator) is the prime P, with the e, f and valuation that are claimed.
fits_prime(claim, P, above, element) =
{
  my(generator = value(key(claim, "generator")), values = [key(Q, "valuation")(generator) | Q <- above]);
  key(claim, "e") == key(P, "e") && key(claim, "f") == key(P, "f")
    && min(key(P, "valuation")(generator), key(P, "e")) == 1 && #[v | v <- values, v != 0] == 1
    && is_valuation(key(claim, "valuation"), key(P, "valuation")(element));
}

judge_decompose(case) =
{
  my(job = key(case, "job"), f = value(key(job, "poly")), above = true_primes(case));
  if (vecmax([key(P, "multiplicity") | P <- above]) > 1,
    need(is_refused(key(case, "answer"), "invalid"), "a repeated factor is not refused");
    return ("refused"));
  my(answer = answered(case), element = value(key(job, "element")), index = key(answer, "index"));
  pair_off(key(answer, "primes"), above, (claim, P) -> fits_prime(claim, P, above, element), "primes");
  my(claimed = key(answer, "discriminant_valuation"), truth = true_discriminant(above), whole = discriminant_valuation(f));
  need(truth === "null" || claimed === truth, "the discriminant is wrong");
  need(is_valuation(claimed, if (whole == oo, whole, whole - 2 * index)), "the index and the discriminant do not add up");
  if (!has(answer, "basis"), need(!has(job, "basis"), "the basis is missing"); return);
  my(basis = apply(value, key(answer, "basis")));
  need(apply(deg, basis) == [0 .. deg(f) - 1], "the basis is not triangular");
  foreach (basis, g, foreach (above, P, need(key(P, "valuation")(g) >= 0, "the basis is not integral")));
  \\ The powers of the root have the discriminant of f made monic.
  my(excess = (deg(f) - 1) * (val(lead(f)) - gauss(f)));
  need(vecsum([val(lead(g)) | g <- basis]) == excess - index, "the basis does not span the maximal order");
}
