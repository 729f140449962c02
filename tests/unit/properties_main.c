/* Runs the receivers' properties alone, since they hold for any spec. */
#include "runner.h"
#include "unit.h"

int main(void) {
    Suite *suite = suite_create("properties");
    TCase *tests = tcase_create("properties");
    tcase_set_timeout(tests, 120);
    property_tests(tests);
    suite_add_tcase(suite, tests);
    return run_suite(suite, CK_FORK_GETENV, CK_ENV);
}
