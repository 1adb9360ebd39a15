\\ The times of benches/all/ideals.rs in PARI/GP: gp -q benches/ideals.gp
\\ nfinit is told the primes of the ideal, so that it factors no discriminant, and skips its LLL.

default(parisizemax, 2^31);
A = x^2 + 5; B = A^2 + 4*5^3*x; C = B^3 + 5^11; D = C^3 + 5^29*x*B;

factor_ideal(f) = my(K = nfinit([f, [2, 3, 5]], 4)); idealfactor(K, idealadd(K, 30, x^3 + x^2 + 10));

{
  foreach ([["x^30 - 2^10*3^7", x^30 - 2^10*3^7], ["(x + 1)^40 + 2^41", (x + 1)^40 + 2^41],
      ["x^60 - 5^31*6", x^60 - 5^31*6], ["E(5,4)", D]], row,
    my(start = getabstime(), count = 0);
    until (getabstime() - start > 300, factor_ideal(row[2]); count++);
    printf("factor/%s: %.1f ms\n", row[1], (getabstime() - start) / count));
}
quit
