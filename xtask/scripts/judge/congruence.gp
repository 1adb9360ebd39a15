\\ The judge of congruence.

\\ The largest classes [centre, k] of solutions of f ≡ 0 mod π^N within centre mod π^k, where g(x)
\\ is f(centre + π^k·x). It tries every next digit.
solutions(g, centre, k, N, all_digits) =
{
  my(least = gauss(g), found = []);
  if (least >= N, return ([[centre, k]]));
  foreach (all_digits, d,
    if (val(subst(g, x, d)) > least,
      found = concat(found, solutions(subst(g, x, d + unif * x), centre + d * unif^k, k + 1, N, all_digits))));
  if (#[class | class <- found, class[2] == k + 1] == #all_digits, [[centre, k]], found);
}

judge_congruence(case) =
{
  my(job = key(case, "job"), answer = answered(case), N = key(job, "precision"), all_digits = residues());
  my(truths = solutions(value(key(job, "poly")), 0, 0, N, all_digits));
  my(claims = [[value(key(class, "root")), key(class, "precision")] | class <- key(answer, "classes")]);
  pair_off(claims, truths, (claim, truth) -> claim[2] == truth[2] && val(claim[1] - truth[1]) >= truth[2], "classes");
  need(eval(key(answer, "count")) == vecsum([(#all_digits)^(N - class[2]) | class <- truths]), "the count is wrong");
}
