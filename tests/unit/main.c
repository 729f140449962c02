/* Runs the hand-written C tests. CK_RUN_CASE=NAME runs one file's. */
#include "runner.h"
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
    {"lenience", lenience_tests},
    {"fixes", fix_tests},
    {"frames", frame_tests},
    {"framers", framer_tests},
    {"properties", property_tests},
    {"raw", raw_tests},
    {"envelope", envelope_tests},
    {"exact", exact_tests},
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
    return run_suite(suite, CK_FORK_GETENV, CK_ENV);
}
