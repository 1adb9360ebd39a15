\\ A case is JSON written for GP: an object is a vector of [key, value], and null is "null".

key(object, name, absent = "null") = foreach (object, pair, if (pair[1] == name, return (pair[2]))); absent;
has(object, name) = !(key(object, name) === "null");

fail(why) = error(Str("fail ", why));
need(condition, why) = if (!condition, fail(why));

\\ Whether the answer is an error of this kind. An error of another kind fails.
is_refused(answer, kind) =
{
  if (!has(answer, "error"), return (0));
  my(failure = key(answer, "error"));
  need(key(failure, "kind") == kind, Str("the error ", key(failure, "message")));
  1;
}

\\ The answer under `name` in a case, which must be no error.
answered(case, name = "answer") = my(answer = key(case, name)); is_refused(answer, ""); answer;

\\ Pairs each claim with a truth of its own that `fits` it, and leaves no truth over.
pair_off(claims, truths, fits, what) =
{
  my(left = List(truths));
  need(#claims == #truths, Str(#claims, " ", what, " where there are ", #truths));
  for (i = 1, #claims,
    my(j = 1);
    while (j <= #left && !fits(claims[i], left[j]), j++);
    need(j <= #left, Str("number ", i, " of the ", what, " is wrong"));
    listpop(~left, j));
}

\\ Prints one line: "agree", "refused" (rightly, as far as we can tell), "fail WHY" or "unchecked WHY".
verdict(judge, case) =
{
  my(result = iferr(alarm(cap, judge(case)), failure, failure));
  print(if (type(result) != "t_ERROR", if (result === "refused", result, "agree"),
    errname(result) == "e_USER", component(result, 1)[1],
    Str("unchecked ", strjoin(strsplit(Str(result), "\n"), " "))));
}
