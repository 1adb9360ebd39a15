\\ sfl inside PARI/GP: read this file, and see ?sfl_factorpadic, ?sfl_polrootspadic and ?sfl_factor.
\\ The library is the file that SFL_LIBRARY names, or else libsfl_c in ~/.local/lib or on the
\\ system's path. Names with two underscores are private.

sfl__install() =
{
  my(named = getenv("SFL_LIBRARY"), folders = [Str(getenv("HOME"), "/.local/lib/"), ""], places);
  places = if(named, [named], [Str(f, "libsfl_c.", end) | f <- folders; end <- ["so", "dylib"]]);
  foreach(places, library,
    iferr(install("sfl_gp_define", "l", "sfl__gp_define", library), fault, next);
    install("sfl_gp_task", "lss", "sfl__gp_task", library);
    install("sfl_gp_namesake", "lsssLs", "sfl__gp_namesake", library);
    install("sfl_gp_limit", "lsL", "sfl__gp_limit", library);
    install("sfl_gp_done", "v", "sfl__gp_done", library);
    install("sfl_gp_signal", "i", "sfl__gp_signal", library);
    install("gp_read_str", "L", "sfl__read");
    install("readseq", "L", "sfl__read_unspaced");
    install("raise", "vL", "sfl__raise");
    return(library));
  error("sfl: set SFL_LIBRARY to the path of libsfl_c; none of these loads: ", places);
}

\\ GP cannot load a library twice, and would warn of each function.
if(type(sfl__library) != "t_STR", sfl__library = sfl__install());

\\ The library returns the address of a closure's text, or 0 if it held back Ctrl-C or an alarm. GP
\\ then gets that signal, and the job starts again if the user goes on from the break loop.
sfl__call(job, v = 0, is_unspaced = 0) =
{
  my(text, answer);
  while(!(text = job()), sfl__raise(sfl__gp_signal()));
  answer = iferr(if(is_unspaced, sfl__read_unspaced(text), sfl__read(text)),
    fault, sfl__gp_done(); error(fault));
  sfl__gp_done();
  answer(v);
}

\\ Integers and vectors stay, and anything else becomes a string. Printed, that is JSON.
sfl__plain(value) =
{
  my(kind = type(value));
  if(kind == "t_INT", value,
     kind == "t_VEC" || kind == "t_LIST" || kind == "t_VECSMALL", apply(self(), Vec(value)),
     Str(value));
}

sfl__task(task, arguments) =
{
  my(json = Str(sfl__plain(arguments)));
  sfl__call(() -> sfl__gp_task(task, json));
}

\\ The text of a coefficient in Q_p[y]/(T). A p-adic number is not spelt out digit by digit.
sfl__coefficient(c, T) =
{
  my(kind = type(c));
  if(kind == "t_PADIC", return(Str(truncate(c), " + O(", c.p, "^", padicprec(c, c.p), ")")));
  if(kind == "t_POLMOD" && T && c.mod == T, return(sfl__coefficient(c.pol, T)));
  if(kind == "t_POL" && (poldegree(c) < 1 || (T && variable(c) == variable(T))),
    my(term = i -> Str("(", sfl__coefficient(polcoef(c, i), 0), ")", if(i, Str("*y^", i), "")));
    return(strjoin(apply(term, [0..max(#c - 1, 0)]), " + ")));
  if(kind == "t_INT" || kind == "t_FRAC" || kind == "t_INTMOD", return(Str(c)));
  error("sfl: invalid: a coefficient of type ", kind, " is not in the field");
}

\\ The job for sfl__call. Each function that an answer passes through would copy it.
sfl__namesake(task, f, p, N, T) =
{
  my(text = Vecrev(f), modulus = if(T, sfl__coefficient(T, T), ""));
  if(type(p) != "t_INT" || type(N) != "t_INT", error("sfl: invalid: p and N must be integers"));
  \\ Rational coefficients print as they are, and an integer sum shows quickly that all are such.
  if(#text == 0 || type(vecsum(text)) != "t_INT",
    text = Str("[", strjoin([sfl__coefficient(c, T) | c <- text], ", "), "]"));
  () -> sfl__gp_namesake(task, text, p, N, modulus);
}

sfl__check(f) = if(type(f) != "t_POL", error("sfl: invalid: f must be a polynomial, not a ", type(f)));

sfl_factorpadic(f, p, N) =
{
  sfl__check(f);
  if(#f == 0, return(Mat([f, 1])));
  sfl__call(sfl__namesake("factor", f, p, N, 0), variable(f), 1);
}

sfl_polrootspadic(f, p, N) =
{
  my(T);
  sfl__check(f);
  if(#f == 0, error("sfl: invalid: every number is a root of the zero polynomial"));
  if(type(p) != "t_VEC" || #p != 2, return(sfl__call(sfl__namesake("roots", f, p, N, 0), 0, 1)));
  [T, p] = if(type(p[1]) == "t_INT", [p[2], p[1]], p);
  if(type(T) != "t_POL" || poldegree(T) < 1 || variable(T) == variable(f),
    error("sfl: invalid: T must be a polynomial in another variable than f"));
  [Mod(r, T) | r <- sfl__call(sfl__namesake("roots", f, p, N, T), variable(T), 1)]~;
}

sfl_limit(name, value) = sfl__call(() -> sfl__gp_limit(name, value));

{
addhelp(sfl_factorpadic, "sfl_factorpadic(f, p, N): as factorpadic, the matrix of the irreducible factors of f over Q_p, mod p^N, and their multiplicities. Inexact f gives the digits that it determines, or an error if it leaves the factors open.");
addhelp(sfl_polrootspadic, "sfl_polrootspadic(f, p, N): as polrootspadic, the column of the distinct roots of f in Q_p, mod p^N. With [T, p] for p, those in the unramified extension that T defines. Inexact f gives the digits that it determines, or an error if it leaves the roots open.");
addhelp(sfl_limit, "sfl_limit(name, value): sets a limit on the size of sfl's jobs, such as \"max_size_bits\".");
sfl__call(() -> sfl__gp_define());
}
