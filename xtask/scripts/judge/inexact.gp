\\ The judges of inexact input.

\\ Whether the factors `left` can be shared out so that each claim, from number i on, is the
\\ product of its share. A claim is a closure on a vector of factors, with the degree that it
\\ takes; `may_remain` judges what no claim takes.
can_share(claims, i, left, may_remain) =
{
  if (i > #claims, return (may_remain(left)));
  my([degree, fits] = claims[i]);
  forsubset (#left, subset,
    my(chosen = Vec(subset), share = [left[j] | j <- chosen]);
    if (vecsum([deg(g[1]) | g <- share]) == degree && fits(share)
        && can_share(claims, i + 1, [left[j] | j <- setminus([1 .. #left], chosen)], may_remain),
      return (1)));
  0;
}

inexact_claims(answer) =
{
  my(factor = g -> [deg(g[1]) * g[2], share -> #share == g[2] && fits_factor(g, [share[1][1], #share, share[1][3], share[1][4]])]);
  my(root = r -> [r[2], share -> #share == r[2] && fits_root(r, [share[1][1], #share])]);
  my(undecided = (g, N) -> [deg(g), share -> is_reduction(g, vecprod([h[1] | h <- share]), N)]);
  concat([[factor(claimed_factor(g)) | g <- key(answer, "factors", [])],
    [root(claimed_root(r)) | r <- key(answer, "roots", [])],
    [undecided(value(key(g, "poly")), key(g, "precision")) | g <- key(answer, "undecided", [])]]);
}

\\ The answer must hold for each of the sampled members of the ball.
judge_inexact(case) =
{
  my(answer = key(case, "answer"), members = key(case, "members"));
  if (is_refused(answer, "precision") || #key(answer, "undecided", []),
    \\ Krasner's lemma: a monic polynomial known past its discriminant has one splitting.
    my(f = value(key(key(members[1], "job"), "poly")));
    need(!is_monic_integral(f) || (key(case, "least_precision") - 1) \ 2 < discriminant_valuation(f),
      "the input decides everything, but the answer does not");
    if (has(answer, "error"), return ("refused")));
  my(claims = inexact_claims(answer));
  my(may_remain = if (has(answer, "roots"), left -> #[g | g <- left, deg(g[1]) == 1] == 0, left -> #left == 0));
  for (i = 1, #members,
    my(factors = concat([vector(g[2], j, g) | g <- true_factors(members[i])]));
    need(can_share(claims, 1, factors, may_remain),
      Str("the answer does not hold for the member ", key(key(members[i], "job"), "poly"))));
}

is_same_field(field, other) =
{
  my(names = ["degree", "e", "f", "discriminant_exponent", "ramification_polygon", "inseparability", "automorphisms", "canonical"]);
  [key(field, name) | name <- names] === [key(other, name) | name <- names];
}

is_same_class(class, other) =
{
  my(k = key(class, "precision"));
  k == key(other, "precision") && val(value(key(class, "root")) - value(key(other, "root"))) >= k;
}

\\ A lift, a congruence or the fields must be those of each sampled member.
judge_alike(case) =
{
  my(answer = key(case, "answer"), members = key(case, "members"));
  if (has(answer, "error"),
    need(key(key(answer, "error"), "kind") != "internal", "an internal error");
    \\ An approximation that is no good for the centre may be refused as such.
    is_refused(answer, if (is_refused(key(members[1], "answer"), "invalid"), key(key(answer, "error"), "kind"), "precision"));
    return ("refused"));
  foreach (members, member,
    my(exact = answered(member), lifted = object -> apply(claimed_factor, key(object, "factors", [])));
    pair_off(key(answer, "classes", []), key(exact, "classes", []), is_same_class, "classes");
    pair_off(key(answer, "fields", []), key(exact, "fields", []), is_same_field, "fields");
    pair_off(lifted(answer), lifted(exact), fits_factor, "lifted factors"));
}
