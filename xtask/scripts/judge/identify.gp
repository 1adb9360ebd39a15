\\ The judge of identify.

\\ The integral roots of a squarefree polynomial in the completion of nf at Q, digit by digit. Its
\\ coefficients, the constant first, are columns on the integral basis, kept short mod `modulus`.
count_integral_roots(nf, Q, map, g, modulus) =
{
  my(least = vecmin([nfeltval(nf, e, Q) | e <- g]), n = #g, count = 0);
  my(step = if (Q.e == 1, p, Q.gen[2]), divider = if (type(Q[5]) == "t_MAT", Q[5][, 1], Q[5]) / p);
  my(times = (e, factor) -> nfeltmul(nf, e, factor), column = e -> nfalgtobasis(nf, e));
  my(power = nfeltpow(nf, divider, least));
  g = [column(times(e, power)) % modulus | e <- g];
  my(reduced = Polrev([nfmodpr(nf, e, map) | e <- g]));
  if (poldegree(reduced) < 1, return (0));
  foreach (polrootsmod(reduced), root,
    if (subst(reduced', x, root) != 0, count++; next);
    my(digit = nfmodprlift(nf, root, map), h = g, scale = 1);
    if (digit != 0, for (i = 1, n - 1, forstep (j = n - 1, i, -1, h[j] += column(times(h[j + 1], digit)))));
    for (j = 2, n, scale = times(scale, step); h[j] = times(h[j], scale));
    count += count_integral_roots(nf, Q, map, h, modulus));
  count;
}

\\ The roots of the squarefree g, over the base, in the field of a prime from pari_primes. The
\\ digits that the search divides away are fewer than those of the discriminant and the degree.
count_roots(P, g) =
{
  my(nf = key(P, "nf"), Q = key(P, "prime"), model = integral_model(g)[1]);
  my(columns = [nfalgtobasis(nf, simplify(e)) | e <- Vecrev(key(P, "embed")(model))]);
  count_integral_roots(nf, Q, nfmodprinit(nf, Q), columns, p^(discriminant_valuation(model) + deg(g) + 2));
}

\\ The Eisenstein polynomial of a field over Q_p, in x and with its coefficients in the letter y.
eisenstein_of(field) =
{
  if (has(field, "eisenstein"), eval(strjoin(strsplit(strjoin(strsplit(key(field, "eisenstein"), "b"), "x"), "a"), "y")), x - p);
}

\\ The polynomial over Q of the uniformizer of the tower that an answer gives over Q_p.
tower_polynomial(field) =
{
  my(g = eisenstein_of(field));
  if (has(field, "unramified"),
    my(T = eval(strjoin(strsplit(key(field, "unramified"), "a"), "y")));
    need(poldegree(T) == key(field, "f") && polisirreducible(T * Mod(1, p)), "unramified is wrong");
    g = polresultant(T, g, 'y));
  g / gcd(g, g');
}

\\ The polygon and the indices of inseparability, from their definitions.
check_ramification(field) =
{
  my(g = eisenstein_of(field), e = poldegree(g, x), wild = valuation(e, p));
  my(v = [if (n == 0, oo, valuation(n, p)) | n <- coefficients(g)], present = [j | j <- [1 .. e], v[j + 1] != oo]);
  need(e == key(field, "e") && v[1] == 1 && vecmin(v[1 .. e]) == 1, "eisenstein is not Eisenstein");
  my(height = i -> vecmin([e * (valuation(binomial(j, i), p) + v[j + 1]) + j - e | j <- present, j >= i]));
  my(vertices = [[1, height(1)]]);
  while (vertices[#vertices][1] < e,
    my([start, top] = vertices[#vertices], slope = i -> (height(i) - top) / (i - start), far = start + 1);
    for (i = start + 2, e, if (slope(i) <= slope(far), far = i));
    vertices = concat(vertices, [[far, height(far)]]));
  need(key(field, "ramification_polygon") == vertices, "the ramification polygon is wrong");
  my(indices = vector(wild + 1));
  forstep (j = wild - 1, 0, -1,
    indices[j + 1] = vecmin(concat(indices[j + 2] + e, [e * v[h + 1] + h - e | h <- present, h < e && valuation(h, p) <= j])));
  need(key(field, "inseparability") == indices, "the indices of inseparability are wrong");
}

\\ g is the monic factor of the prime P.
fits_field(field, g, P) =
{
  my(names = ["e", "f"], is_padic = !base_nf && !base_place);
  key(field, "degree") == deg(g) && [key(field, name) | name <- names] == [key(P, name) | name <- names]
    && (!has(P, "discriminant") || key(field, "discriminant_exponent") === key(P, "discriminant"))
    && (!has(P, "nf") || key(field, "automorphisms") == count_roots(P, g))
    && (!has(P, "nf") || !is_padic || count_roots(P, tower_polynomial(field)))
    && (!has(P, "nf") || !has(field, "canonical") || count_roots(P, value(key(field, "canonical"))));
}

judge_identify(case) =
{
  my(fields = key(answered(case), "fields"), factors = [g[1] | g <- true_factors(case)]);
  my(above = if (has(case, "ask_pari"), [pari_primes(g)[1] | g <- factors], true_primes(case)));
  pair_off(fields, [1 .. #factors], (field, i) -> fits_field(field, factors[i], above[i]), "fields");
  if (base_nf || base_place, return);
  foreach (fields, field,
    check_ramification(field);
    my(label = Str(p, ".", key(field, "f"), ".", key(field, "e"), ".", key(field, "discriminant_exponent")));
    need(strsplit(key(field, "family"), label)[1] == "", "the family is wrong"));
  \\ The canonical polynomial defines the same field, so nothing may change when it is the input.
  foreach (key(case, "of_canonical"), pair,
    my(again = key(answered(pair), "fields"));
    foreach (["canonical", "family", "swan_slopes", "degree"], name,
      need(#again == 1 && key(again[1], name) === key(key(pair, "field"), name), Str(name, " depends on the polynomial"))));
}
