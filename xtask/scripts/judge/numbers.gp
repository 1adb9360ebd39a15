\\ The judge of arithmetic with numbers. A ball is [centre, precision], and oo marks an exact one.

ball(number) = [value(key(number, "centre")), if (has(number, "precision"), key(number, "precision"), oo)];

plus(m, n) = if (m == oo || n == oo, oo, m + n);

\\ The least valuation in a ball.
least(u) = min(val(u[1]), u[2]);

\\ The sum of term(1), term(2), … to this precision, where `bound` rises in the end and bounds
\\ the valuation of a term from below.
series_to(precision, term, bound) =
{
  my(total = 0, n = 1);
  while (bound(n) < precision || bound(n + 1) < bound(n), total += term(n); n++);
  total;
}

\\ log(u), for u ≡ 1 mod π unless the field is Q_p.
log_to(precision, u) =
{
  if (!base_nf, return (lift(log(u * (1 + O(p^(precision + 2)))))));
  if (u == 1, return (0));
  my(v = val(u - 1), e = val(p));
  series_to(precision, n -> -(1 - u)^n / n, n -> n * v - e * log(n) / log(p));
}

exp_to(precision, u) =
{
  if (u == 0, return (1));
  if (!base_nf, return (lift(exp(u + O(p^(max(precision, val(u)) + 2))))));
  my(v = val(u), e = val(p));
  1 + series_to(precision, n -> u^n / n!, n -> n * v - e * (n - 1) / (p - 1));
}

\\ The result on exact operands, or on PARI's p-adic numbers if `precision` is 0.
operate(operation, u, v, n, precision) =
{
  if (operation == "add", u + v, operation == "sub", u - v, operation == "mul", u * v,
    operation == "div", u / v, operation == "pow", u^n,
    operation == "log", if (precision, log_to(precision, u), log(u)),
    operation == "exp", if (precision, exp_to(precision, u), exp(u)),
    operation == "norm", norm(u), operation == "trace", trace(u));
}

\\ The precision that the operands of a ring operation justify, or "null" for another operation.
justified(operation, u, v) =
{
  if (operation == "add" || operation == "sub", min(u[2], v[2]),
    operation == "mul", min(plus(u[2], least(v)), plus(v[2], least(u))),
    operation == "div", min(plus(u[2], -least(v)), plus(v[2], plus(least(u), -2 * least(v)))),
    "null");
}

\\ The operand is an n-th power. Past the bound of Hensel's lemma so is every member of its ball,
\\ and the derivative gives the precision of the root.
judge_root(case, u, n) =
{
  my(loss = val(n * one), bound = if (loss, loss + val(p) / (p - 1), 0));
  if (u[2] - least(u) <= bound, is_refused(key(case, "answer"), "precision"); return ("refused"));
  my([root, precision] = ball(answered(case)));
  need(val(root^n - u[1]) >= u[2], "the power of the root is not the operand");
  need(precision == u[2] - loss - (n - 1) * val(root), "the root has the wrong precision");
}

judge_teichmuller(case, u) =
{
  my([lifted, precision] = ball(answered(case)), q = #residues());
  need(precision == u[2] && val(lifted - u[1]) > 0 && val(lifted^q - lifted) >= precision,
    "this is not the Teichmüller representative");
}

judge_number(case) =
{
  my(job = key(case, "job"), operation = key(job, "operation"), n = key(job, "n"));
  my([u, v] = apply(ball, key(job, "operands")), divisor = if (operation == "div", v, operation == "pow" && n < 0, u, [1, oo]));
  if (operation == "nth_root", return (judge_root(case, u, n)));
  if (operation == "teichmuller", return (judge_teichmuller(case, u)));
  if (val(divisor[1]) >= divisor[2],
    need(has(key(case, "answer"), "error"), "a division by what may be zero is not refused");
    return ("refused"));
  my([centre, precision] = ball(answered(case)), expected = justified(operation, u, v));
  my(measure = if (operation == "norm" || operation == "trace", e -> if (e == 0, oo, valuation(simplify(liftpol(e)), p)), val));
  foreach (key(case, "members"), pair,
    my(result = operate(operation, value(pair[1]), value(pair[2]), n, max(precision, 1)));
    need(measure(result - centre) >= precision, Str("the result does not hold for the members ", pair)));
  need(expected === "null" || precision == expected, Str("the precision should be ", expected));
  if (!base_nf && !base_place && u[2] != oo,
    my(padic = w -> if (w[2] == oo, w[1], w[1] + O(p^w[2])), theirs = operate(operation, padic(u), padic(v), n, 0));
    if (type(theirs) == "t_PADIC",
      need(precision >= padicprec(theirs, p) && theirs - centre == 0, Str("PARI has ", theirs))));
}
