/* Calls every function of the header. It prints nothing unless a check fails. */

#define _POSIX_C_SOURCE 200809L

#include <assert.h>
#include <pthread.h>
#include <string.h>
#include <time.h>

#include "sfl.h"

static const char *const SMALL = "{\"id\": 7, \"poly\": \"x^2 + 1\", \"prime\": 5, \"precision\": 3}";

/* It would take minutes. */
static const char *const LONG = "{\"poly\": \"x^50001 + x + 3\", \"prime\": \"2^61 - 1\"}";

static void expect(const char *job, int notation, const sfl_control *control, int status, const char *part) {
    char *answer = NULL;
    assert(sfl_run(job, notation, control, &answer) == status);
    assert(strstr(answer, part));
    sfl_free(answer);
}

static void *cancel_soon(void *control) {
    const struct timespec pause = {0, 100000000};
    nanosleep(&pause, NULL);
    sfl_cancel(control);
    return NULL;
}

static void *run_many(void *control) {
    for (int i = 0; i < 200; i++) expect(SMALL, SFL_JSON, control, SFL_OK, "\"x + 57\"");
    return NULL;
}

int main(void) {
    expect(SMALL, SFL_JSON, NULL, SFL_OK, "{\"id\":7,");
    expect(SMALL, SFL_GP, NULL, SFL_OK, "'x + (57 + O(5^3))");
    expect("{", SFL_JSON, NULL, SFL_PARSE, "\"kind\":\"parse\"");
    expect("{\"poly\": \"\xff\"}", SFL_JSON, NULL, SFL_PARSE, "UTF-8");
    expect("{\"id\": \"\\u0000\", \"poly\": \"x\", \"prime\": 6}", SFL_GP, NULL, SFL_INVALID, "\"invalid\"");
    expect("{\"poly\": \"x^2 + O(5^3)\", \"prime\": 5}", SFL_JSON, NULL, SFL_PRECISION, "\"precision\"");

    char *answer = "";
    assert(sfl_run(NULL, SFL_JSON, NULL, &answer) == SFL_INVALID && !answer);
    assert(sfl_run(SMALL, -1, NULL, &answer) == SFL_INVALID && !answer);
    assert(sfl_run(SMALL, SFL_JSON, NULL, NULL) == SFL_OK);
    assert(sfl_set_limit(NULL, "max_degree", 1) == SFL_INVALID);
    sfl_free(NULL);
    sfl_cancel(NULL);
    sfl_control_free(NULL);

    sfl_control *control = sfl_control_new();
    assert(sfl_set_limit(control, "max_colour", 1) == SFL_INVALID);
    assert(sfl_set_limit(control, "max_degree", 1) == SFL_OK);
    expect(SMALL, SFL_JSON, control, SFL_LIMIT, "--max-degree");
    assert(sfl_set_limit(control, "--max-degree", 100000) == SFL_OK);

    pthread_t other;
    assert(pthread_create(&other, NULL, run_many, control) == 0);
    run_many(control);
    assert(pthread_join(other, NULL) == 0);

    assert(pthread_create(&other, NULL, cancel_soon, control) == 0);
    expect(LONG, SFL_JSON, control, SFL_CANCELLED, "\"cancelled\"");
    assert(pthread_join(other, NULL) == 0);
    sfl_control_free(control);
    expect(SMALL, SFL_JSON, NULL, SFL_OK, "\"x + 68\"");
    return 0;
}
