\\ Prints the seconds that work() takes: the best of three passes of at least `budget` ms each,
\\ or of those that start within `enough` ms. If work() gives an integer, that follows.
pass() = my(start = getwalltime(), runs = 0); until (getwalltime() - start >= budget, outcome = work(); runs++); (getwalltime() - start) / runs;
{
  my(best = oo, start = getwalltime(), result);
  for (k = 1, 3,
    result = iferr(alarm(cap, pass()), failure, failure);
    if (type(result) == "t_ERROR", break);
    best = min(best, result);
    if (getwalltime() - start > enough, break));
  if (best != oo, printf("%.12f", best / 1000); if (type(outcome) == "t_INT", print(" ", outcome)),
      errname(result) == "e_ALARM", print("cap"),
      print("failed"));
}
