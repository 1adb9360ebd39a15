\\ The functions that give a Map.

members(list, key) = [mapget(entry, key) | entry <- list];

A = sfl_factor(3*(x^2 - 5)*(x - 1)^2, 5, 4);
same(mapget(A, "content"), 3);
identical(members(mapget(A, "factors"), "poly"), [x - 1 + O(5^4), x^2 + O(5^4)*x - 5 + O(5^4)]);
same(members(mapget(A, "factors"), "e"), [1, 2]);
same(sfl_factor("x^2 + 1", "prime", 5, "precision", 4), sfl_factor([1, 0, 1], 5, 4));

A = sfl_decompose(x^2 - 5, 2, "basis", 1, "element", x^2 - 5);
same([mapget(A, "basis"), members(mapget(A, "primes"), "valuation")], [[1, (x + 1)/2], [+oo]]);
same(mapget(sfl_congruence(x^2, 2, 200), "count"), 2^100);
same(members(mapget(sfl_identify(x^2 + 2, 2), "fields"), "swan_slopes"), [[2]]);
same(mapget(sfl_verify(x^2 + 1, 5, "answer", factorpadic(x^2 + 1, 5, 9)), "verified"), 1);
same(mapget(sfl_verify(x^2 + 1, 5, "answer", [2 + O(5^2), 3 + O(5^2)]~), "verified"), 0);
same(#mapget(sfl_explain(x^2 + 1, 5), "trees"), 2);
same(members(mapget(sfl_slopes(x^3 + 5*x + 25, 5), "factors"), "degree"), [2, 1]);
same([#roots | roots <- members(mapget(sfl_roots(x^2 + 1, [3, 5]), "answers"), "roots")], [0, 2]);
same(mapget(sfl_congruence(x^2 - 1, "modulus", 24), "solutions"), [1, 5, 7, 11, 13, 17, 19, 23]);
same(vecprod(members(mapget(sfl_factor(x^8 - 16, "global", 1), "factors"), "poly")), x^8 - 16);

f = x^3 - x^2 - 2*x - 8;
A = sfl_field(f, "basis", 1);
same([mapget(A, "discriminant"), nfinit([f, mapget(A, "basis")]).index], [-503, 2]);
same(mapget(sfl_ideal(x^2 + 5, "ideal", [3, (x + 1)/2]), "norm"), 3/2);
A = sfl_curve(x^2 - 't^2*('t^3 + 1), 5, "basis", 1);
same([mapget(A, "genus"), mapget(A, "basis")], [1, [1, x/'t]]);

\\ Other fields leave the user's variables alone.
[a, b, t, values] = [1, 2, 3, 4];
r = members(mapget(sfl_roots('x^2 + 2, 2, 8, "eisenstein", 'b^2 + 2), "roots"), "root");
same([#r, r[1]^2, r[1].mod], [2, -2, 'b^2 + 2]);
r = members(mapget(sfl_roots('x^2 - 1 - 't, 3, 8, "place", 't), "roots"), "root");
same([r[1]^2, serprec(r[1], 't)], [1 + 't, 8]);
identical([a, b, t, values], [1, 2, 3, 4]);

\\ Text stays text.
name = "\"); print(\"run\"); \\\\ {\n";
identical(mapget(sfl_roots(x, 5, "id", name), "id"), name);
fails(() -> sfl_roots(name, 5), "sfl: parse");

fails(() -> sfl_factor(x, 5, "partiel", 1), "the nearest valid key is");
fails(() -> sfl_factor(x, 5, 3, 4), "expected a key and its value");
fails(() -> sfl_factor(x), "no prime");
fails(() -> sfl_limit("max_colour", 1), "no limit");
sfl_limit("max_degree", 3);
fails(() -> sfl_factorpadic(x^4 + 1, 5, 3), "raise max_degree");
sfl_limit("max_degree", 4);

read("sfl.gp");
same(#sfl_factorpadic(x^4 + 1, 5, 3)~, 2);
