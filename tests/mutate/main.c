/* Runs the generated tests of the one command that has been changed. */
#include "codec_tests.h"
#include "runner.h"

extern const codec_entry mutant_entry;

int main(void) {
    Suite *suite = suite_create("mutant");
    TCase *tests = tcase_create(mutant_entry.subject->name);
    mutant_entry.add_tests(tests);
    suite_add_tcase(suite, tests);
    return run_suite(suite, CK_NOFORK, CK_SILENT);
}
