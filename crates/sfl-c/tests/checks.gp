\\ Each check prints what went wrong, and otherwise nothing.

same(found, expected) = if(found != expected, print(found, " is not ", expected));

\\ With the same types and precisions too.
identical(found, expected) = if(!(found === expected), print(found, " is not identical to ", expected));

fails(job, part) =
{
  my(message = iferr(Str("no error, but ", job()), fault, Str(fault)));
  if(#strsplit(message, part) < 2, print(job, ": ", message));
}
