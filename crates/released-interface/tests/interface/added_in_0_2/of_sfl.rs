use std::fmt::Display;

use sfl::{
    Answer, AnswerLine, Batch, Explanation, Extension, Factor, Factorization, Identification, Job,
    JobReader, LocalField, Options, Partial, Polynomial, PrimeAnswer, Result, Root, Solutions,
    Task, Undecided, Verdict,
};

implements!(Explanation, Identification: [Clone + Eq + Display]);
implements!(Verdict: [Clone + Eq]);

methods! { Answer:
    undecided: fn(&Answer) -> Option<&[Undecided]>;
    to_json: fn(&Answer) -> String;
}

methods! { AnswerLine:
    warnings: fn(&AnswerLine) -> &[String];
}

methods! { Batch:
    with_partial: fn(Batch, bool) -> Batch;
    with_generators: fn(Batch, bool) -> Batch;
    with_column: fn(Batch, String) -> Batch;
}

methods! { Explanation:
    poly: fn(&Explanation) -> &Polynomial;
    to_json: fn(&Explanation) -> String;
    to_svg: fn(&Explanation) -> String;
}

methods! { Identification:
    fields: fn(&Identification) -> &[Extension];
    factors: fn(&Identification) -> &[Factor];
    to_svg: fn(&Identification) -> String;
}

methods! { Job:
    with_partial: fn(Job, bool) -> Job;
    with_generators: fn(Job, bool) -> Job;
    with_answer: fn(Job, String) -> Job;
    local_field: fn(&Job, &Options) -> Result<LocalField>;
    parse_over: fn(&Job, &LocalField, &str, &Options) -> Result<Polynomial>;
    run_on: fn(&Job, &Polynomial, &Options) -> Result<Answer>;
}

methods! { JobReader<&'static [u8]>:
    ignored_columns: for<'a> fn(&'a JobReader<&'static [u8]>) -> &'a [String];
}

methods! { PrimeAnswer:
    try_generator: fn(&PrimeAnswer) -> Option<&Polynomial>;
}

methods! { Verdict:
    verified: fn(&Verdict) -> bool;
    faults: fn(&Verdict) -> &[String];
}

reexports!(sfl from sfl_lift: Number, ResidueClass);

const _: fn(&Batch, &'static [u8]) -> JobReader<&'static [u8]> = Batch::read;
const _: [Task; 4] = [Task::Explain, Task::Verify, Task::Identify, Task::Congruence];
const _: fn(Explanation) -> Answer = Answer::Explain;
const _: fn(Verdict) -> Answer = Answer::Verify;
const _: fn(Identification) -> Answer = Answer::Identify;
const _: fn(Solutions) -> Answer = Answer::Congruence;
const _: fn(Partial<Factorization>) -> Answer = Answer::PartialFactor;
const _: fn(Partial<Vec<Root>>) -> Answer = Answer::PartialRoots;
