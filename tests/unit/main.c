/* Runs the hand-written C tests. CK_RUN_CASE=NAME runs one file's. */
#include "unit.h"

static const struct {
    const char *name;
    test_list *add;
} files[] = {
    {"arithmetic", arithmetic_tests},
    {"scan", scan_tests},
    {"text", text_tests},
    {"store", store_tests},
    {"nmea", nmea_tests},
    {"framers", framer_tests},
    {"properties", property_tests},
    {"raw", raw_tests},
    {"envelope", envelope_tests},
    {"framed", framed_tests},
    {"line_faults", line_fault_tests},
    {"ports", port_tests},
    {"serve", serve_tests},
    {"convert", convert_tests},
};

int main(void) {
    Suite *suite = suite_create("hand-written");
    for (int i = 0; i < COUNT_OF(files); i++) {
        TCase *tests = tcase_create(files[i].name);
        tcase_set_timeout(tests, 120);
        files[i].add(tests);
        suite_add_tcase(suite, tests);
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? 0 : 1;
}
