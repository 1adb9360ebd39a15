\\ The judges of factor, roots, lift and verify.

\\ Whether the primitive `claim` is g mod π^precision, up to a constant. Precision 0 claims the
\\ degree alone.
is_reduction(claim, g, precision) =
{
  deg(claim) == deg(g)
    && (precision == 0 || (gauss(claim) == 0 && gauss(claim - g * (lead(claim) / lead(g))) >= precision));
}

\\ A factor of an answer as [g, multiplicity, e, f, precision], once its form is checked.
claimed_factor(factor) =
{
  my(g = value(key(factor, "poly")), e = key(factor, "e"), f = key(factor, "f"), N = key(factor, "precision"));
  need(deg(g) == key(factor, "degree") && deg(g) == e * f, "a degree is not e·f");
  if (!base_nf && !base_place,
    need(lead(g) == p^val(lead(g)), "a leading coefficient is no power of p");
    foreach (coefficients(g)[1 .. deg(g)], n, need(0 <= n && n < p^N, "a coefficient is not reduced")));
  [g, key(factor, "multiplicity"), e, f, N];
}

fits_factor(claim, truth) =
{
  claim[2] == truth[2] && (truth[3] == 0 || claim[3 .. 4] == truth[3 .. 4])
    && is_reduction(claim[1], truth[1], claim[5]);
}

\\ A root of an answer as [root, multiplicity, precision].
claimed_root(root) = [value(key(root, "root")), key(root, "multiplicity"), key(root, "precision")];

root_of(g) = -polcoef(g, 0, x) / polcoef(g, 1, x);

fits_root(claim, truth) =
{
  deg(truth[1]) == 1 && claim[2] == truth[2] && val(claim[1] - root_of(truth[1])) >= claim[3];
}

need_all_digits(items, job) =
{
  foreach (items, item, need(key(item, "precision") == key(job, "precision"), "digits are missing"));
}

judge_factor(case) =
{
  my(job = key(case, "job"), answer = answered(case), f = value(key(job, "poly")));
  my(claims = apply(claimed_factor, key(answer, "factors")));
  need_all_digits(key(answer, "factors"), job);
  multiply_back(f, answer, claims);
  pair_off(claims, true_factors(case), fits_factor, "factors");
  my(has_index = is_monic_integral(f) && vecmax([g[2] | g <- claims]) == 1);
  need(has(answer, "index") == has_index, "the index is missing, or should be");
  if (!has(case, "is_small") || !(has(case, "ask_pari") || has(case, "known")), return);
  my(above = true_primes(case), discriminant = true_discriminant(above));
  pair_off(claims, above, (g, P) -> g[2 .. 4] == [key(P, name) | name <- ["multiplicity", "e", "f"]], "pairs of e and f");
  if (has_index && !(discriminant === "null"),
    need(2 * key(answer, "index") + discriminant == discriminant_valuation(f), "the index is wrong"));
}

judge_roots(case) =
{
  my(job = key(case, "job"), roots = key(answered(case), "roots"), claims = apply(claimed_root, roots));
  need_all_digits(roots, job);
  pair_off(claims, [g | g <- true_factors(case), deg(g[1]) == 1], fits_root, "roots");
  if (has(case, "ask_pari") && !base_nf,
    my(f = value(key(job, "poly")), N = key(job, "precision"), g = f / gcd(f, f'));
    my(theirs = polrootspadic(g, p, N + 2 * (val(lead(g)) - gauss(g)) + discriminant_valuation(g) + 2));
    pair_off(claims, theirs, (claim, root) -> val(claim[1] - liftall(root)) >= N, "roots beside polrootspadic's"));
}

\\ The closeness of a factor is the valuation of the approximation at its roots. Where the closest
\\ factor of the right degree is no closer than one of another degree, or than a unit, either a
\\ refusal or that factor will do.
judge_lift(case) =
{
  my(job = key(case, "job"), approximation = value(key(job, "approximation")), factors = true_factors(case));
  my(parts = key(answered(case, "of_approximation"), "factors"));
  my(closeness = [norm_valuation(g[1], approximation, deg(g[1])) | g <- factors]);
  my(rivals = [i | i <- [1 .. #factors], deg(factors[i][1]) == deg(approximation)]);
  my(best = vecmax([closeness[i] | i <- rivals]), winners = [i | i <- rivals, closeness[i] == best]);
  my(is_valid = #parts == 1 && key(parts[1], "multiplicity") == 1 && #winners == 1);
  if (is_refused(key(case, "answer"), "invalid"),
    need(!is_valid || best <= 0 || #[v | v <- closeness, v >= best] > 1, "a good approximation is refused");
    return ("refused"));
  need(is_valid, "the approximation singles out no factor");
  my(lifted = key(answered(case), "factors"));
  need_all_digits(lifted, job);
  pair_off(apply(claimed_factor, lifted), [factors[winners[1]]], fits_factor, "lifted factors");
}

judge_verify(case) =
{
  my(job = key(case, "job"), N = key(job, "precision"), claimed = key(key(job, "answer"), "factors"));
  my(claims = [[value(key(g, "poly")), key(g, "multiplicity"), key(g, "e"), key(g, "f"), N] | g <- claimed]);
  my(is_right = iferr(pair_off(claims, true_factors(case), fits_factor, "factors"); 1, failure, 0, errname(failure) == "e_USER"));
  need(key(answered(case), "verified") == is_right, if (is_right, "a right answer is not verified", "a wrong answer is verified"));
}
