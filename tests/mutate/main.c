/* Runs the generated tests of the one command that mutate.lua has changed. */
#include "codec_tests.h"

extern const codec_entry mutant_entry;

int main(void) {
    Suite *suite = suite_create("mutant");
    TCase *tests = tcase_create(mutant_entry.subject->name);
    mutant_entry.add_tests(tests);
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_set_fork_status(runner, CK_NOFORK);
    srunner_run_all(runner, CK_SILENT);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed == 0 ? 0 : 1;
}
