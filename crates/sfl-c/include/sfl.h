/* sfl: factoring polynomials over local fields. A job goes in as text, and its answer comes out as
 * text. The keys of both are in docs/jobs.md. Link with -lsfl_c.
 *
 * Any number of threads may run jobs at once. A job stays on the thread that runs it. */

#ifndef SFL_H
#define SFL_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* How a call ended. An error answer has the same kind in lower case. Later releases may add kinds. */
enum {
    SFL_OK = 0,
    SFL_PARSE = 1,     /* unreadable text */
    SFL_INVALID = 2,   /* input that has no answer, such as a composite prime */
    SFL_LIMIT = 3,     /* past one of the limits */
    SFL_PRECISION = 4, /* inexact input that does not decide the answer */
    SFL_TIMEOUT = 5,
    SFL_CANCELLED = 6,
    SFL_INTERNAL = 7 /* a bug in sfl; further jobs still run */
};

/* The notation of an answer. */
enum {
    SFL_JSON = 0, /* a JSON object */
    SFL_GP = 1    /* a PARI/GP expression for a Map with the same keys */
};

/* The limits of jobs, and the means to stop them. Jobs may share one. */
typedef struct sfl_control sfl_control;

/* Runs `job`, a JSON object in UTF-8, and returns how it ended. `control` may be NULL.
 *
 * Unless `answer` is NULL, *answer gets the answer or the error answer, on one line, for sfl_free.
 * It gets NULL, with SFL_INVALID, if `job` is NULL or `notation` is unknown. */
int sfl_run(const char *job, int notation, const sfl_control *control, char **answer);

/* Frees an answer. NULL is allowed. */
void sfl_free(char *answer);

/* A control with the default limits, for sfl_control_free. */
sfl_control *sfl_control_new(void);

/* Sets a limit, such as "max_degree", while no job uses `control`. SFL_INVALID for an unknown name. */
int sfl_set_limit(sfl_control *control, const char *name, uint64_t value);

/* Makes the jobs that use `control`, now or later, end soon with SFL_CANCELLED. It may be called
 * from any thread, and from a signal handler. */
void sfl_cancel(const sfl_control *control);

/* Frees a control that no job uses. NULL is allowed. */
void sfl_control_free(sfl_control *control);

#ifdef __cplusplus
}
#endif

#endif
