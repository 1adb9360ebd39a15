/* Two fields,
   and a third */
P<x> := PolynomialRing(Integers());
L := [ x^2 - 6, x^3 - 3*x - 1 ];
x^2 + 1
