/* Prints the square roots of -1 in Q_5. From the root of the repository:
 *
 *   cargo build --release -p sfl-c
 *   cc crates/sfl-c/examples/roots.c -Icrates/sfl-c/include -Ltarget/release -lsfl_c -o roots
 *   LD_LIBRARY_PATH=target/release ./roots */

#include <stdio.h>

#include "sfl.h"

int main(void) {
    const char *job = "{\"task\": \"roots\", \"poly\": \"x^2 + 1\", \"prime\": 5, \"precision\": 3}";
    char *answer;
    int status = sfl_run(job, SFL_JSON, NULL, &answer);
    if (answer) fprintf(status == SFL_OK ? stdout : stderr, "%s\n", answer);
    sfl_free(answer);
    return status;
}
