\\ sfl_factorpadic beside factorpadic, from a GP polynomial to a GP matrix. From the root of the repository:
\\
\\   cargo build --release -p sfl-c
\\   SFL_LIBRARY=target/release/libsfl_c.so gp -q -f -s 1G crates/sfl-c/benches/namesakes.gp </dev/null
\\
\\ A time is the least wall-clock time of a few rounds, in which the two take turns.

read("crates/sfl-c/sfl.gp");

\\ Microseconds for each polynomial. The clock counts milliseconds, so a round lasts at least 100.
time(factorer, polynomials, p, N) =
{
  my(start = getwalltime(), passes = 0);
  until(getwalltime() - start >= 100, foreach(polynomials, f, factorer(f, p, N)); passes++);
  1000.*(getwalltime() - start)/passes/#polynomials;
}

\\ The last digits of factorpadic may be wrong, so the check asks it for more.
reduced(F, modulus) = vecsort([Vec(liftall(g)) % modulus | g <- F[, 1]]);

race(name, polynomials, p, N, rounds) =
{
  my(ours = oo, theirs = oo);
  foreach(polynomials, f,
    if(reduced(sfl_factorpadic(f, p, N), p^N) != reduced(factorpadic(f, p, 3*N), p^N),
      error("the answers differ for ", f)));
  for(round = 1, rounds,
    ours = min(ours, time(sfl_factorpadic, polynomials, p, N));
    theirs = min(theirs, time(factorpadic, polynomials, p, N)));
  printf("%-14s %8d %4d %16.1f %12.1f %8.1f\n", name, p, N, ours, theirs, theirs/ours);
}

\\ E(p,4) of docs/families.md.
E4(p) =
{
  my(E2 = (x^2 + p)^2 + (p - 1)*p^3*x);
  (E2^3 + p^11)^3 + p^29*x*E2;
}

setrand(1);
octics = vector(1000, i, x^8 + Pol(vector(8, j, random(2001) - 1000)));
printf("%-14s %8s %4s %16s %12s %8s\n", "microseconds", "p", "N", "sfl_factorpadic", "factorpadic", "ratio");
foreach([2, 5, 101, 1000003], p, race("random octics", octics, p, 20, 5));
race("E(7,4)", [E4(7)], 7, 100, 3);
