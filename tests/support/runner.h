/* Runs a Check suite and gives the program's exit status. */
#ifndef RUNNER_H
#define RUNNER_H

#include <check.h>
#include <stdbool.h>

/* A run of no tests fails: it has shown nothing. */
static inline int run_suite(Suite *suite, enum fork_status forking, enum print_output printing) {
    SRunner *runner = srunner_create(suite);
    srunner_set_fork_status(runner, forking);
    srunner_run_all(runner, printing);
    const bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? 0 : 1;
}

#endif
