\\ PARI's times for the operands of benches/all/numbers.rs: gp -q -s 1G benches/numbers.gp
\\ Each is the best of three runs, less the cost of GP's loop around a bare variable.

\\ Nanoseconds for one turn of `loop`, which takes the number of turns.
nanoseconds(loop) =
{
  my(turns = 1, elapsed = n -> my(start = getabstime()); loop(n); getabstime() - start, first);
  while((first = elapsed(turns)) < 25, turns *= 2);
  vecmin(concat(first, vector(if(first < 500, 2), i, elapsed(turns)))) * 1e6 / turns;
}

report(p, digits) =
{
  my(x = (3 + O(p^digits))^(20 * digits + 3), y = (7 + O(p^digits))^(20 * digits + 3));
  my(square = x * x + O(p^digits), small = x * if(p == 2, 4, p) + O(p^digits));
  my(idle = nanoseconds(n -> for(i = 1, n, x)));
  my(loops = [
    ["product", n -> for(i = 1, n, x * y)],
    ["inverse", n -> for(i = 1, n, x^-1)],
    ["sqrt", n -> for(i = 1, n, sqrt(square))],
    ["log", n -> for(i = 1, n, log(x))],
    ["exp", n -> for(i = 1, n, exp(small))]]);
  foreach(loops, entry,
    printf("numbers/Q_%d/%s/%d %.0f ns\n", p, entry[1], digits, nanoseconds(entry[2]) - idle));
}

foreach([2, 5, 1000003], p, foreach([20, 1000, 100000], digits, report(p, digits)));
quit;
