/* Runs the generated tests. CK_RUN_CASE=MNEMONIC runs one command's. */
#include "cases.h"
#include "examples.h"
#include "exchange_tests.h"
#include "runner.h"

/* Check tells of a failure by the name of its test, so each suite has one. */
#define SUITE_TEST(name, call)                                                                     \
    START_TEST(name) {                                                                             \
        ck_assert_msg(call, "%s", case_failure);                                                   \
    }                                                                                              \
    END_TEST

SUITE_TEST(examples_have_their_bytes, suite_examples(codec_tests[_i]))
SUITE_TEST(byte_patterns_decode_right, suite_patterns(codec_tests[_i]))
SUITE_TEST(values_encode_right, suite_values(codec_tests[_i]))
SUITE_TEST(wrong_sizes_are_refused, suite_sizes(codec_tests[_i]))
SUITE_TEST(values_survive_their_text, suite_text(codec_tests[_i]))
SUITE_TEST(values_pass_through_the_store, suite_store(codec_tests[_i]))
SUITE_TEST(units_convert_right, suite_units(codec_tests[_i]))
SUITE_TEST(literal_frames_hold_their_values, suite_payload_literals(exchange_tests[_i]))
SUITE_TEST(payloads_encode_right, suite_payload_values(exchange_tests[_i]))
SUITE_TEST(payloads_decode_right, suite_payload_patterns(exchange_tests[_i]))
SUITE_TEST(device_takes_and_sends_the_literal_frames,
           tested_link.device->literals(exchange_tests[_i]))
SUITE_TEST(device_passes_only_values_in_range, tested_link.device->values(exchange_tests[_i]))
SUITE_TEST(device_recovers_from_damage, tested_link.device->damage(exchange_tests[_i]))
SUITE_TEST(host_sends_and_takes_the_literal_frames, tested_link.host->literals(exchange_tests[_i]))
SUITE_TEST(host_passes_only_values_in_range, tested_link.host->values(exchange_tests[_i]))
SUITE_TEST(host_recovers_from_damage, tested_link.host->damage(exchange_tests[_i]))

START_TEST(every_pattern_of_three_bytes_decodes_right) {
    const uint64_t count = UINT64_C(1) << 24;
    const uint64_t reached = codec_tests[_i]->codec->sweep(0, count);
    ck_assert_msg(reached == count, "%s is wrong for the bytes %06lX, last first",
                  codec_tests[_i]->name, (unsigned long)reached);
}
END_TEST

START_TEST(example_holds) {
    navtab_store store = {0};
    const char *fault = check_example(&receiver_examples[_i], &store);
    const navtab_command *command = fault != NULL ? navtab_command_by_mnemonic(fault) : NULL;
    char found[NAVTAB_TEXT_SIZE + 8] = "absent";
    if (command != NULL && navtab_store_freshness(&store, command->code, 0) == NAVTAB_CURRENT) {
        uint8_t bytes[NAVTAB_LARGEST_SIZE];
        navtab_bytes_to_text(command, bytes, navtab_store_read(&store, command->code, bytes),
                             found);
    }
    ck_assert_msg(fault == NULL,
                  "example \"%s\": %s is %s, after %lu messages applied and %lu errors; "
                  "`navtab convert` on its input says why any was refused",
                  receiver_examples[_i].name, fault, command != NULL ? found : "wrong",
                  (unsigned long)store.applied, (unsigned long)store.errors);
}
END_TEST

START_TEST(what_a_bare_target_checks_holds) {
    ck_assert_pstr_eq(check_all_examples(), NULL);
}
END_TEST

static TCase *tests_of_command(int i) {
    const codec_test *test = codec_tests[i];
    TCase *tests = tcase_create(test->name);
    tcase_add_loop_test(tests, examples_have_their_bytes, i, i + 1);
    tcase_add_loop_test(tests, byte_patterns_decode_right, i, i + 1);
    tcase_add_loop_test(tests, values_encode_right, i, i + 1);
    tcase_add_loop_test(tests, wrong_sizes_are_refused, i, i + 1);
    tcase_add_loop_test(tests, values_survive_their_text, i, i + 1);
    if (test->layout.size == 3) {
        tcase_add_loop_test(tests, every_pattern_of_three_bytes_decodes_right, i, i + 1);
    }
    if (test->store != NULL) {
        tcase_add_loop_test(tests, values_pass_through_the_store, i, i + 1);
    }
    if (test->encode_units != NULL || test->members != NULL) {
        tcase_add_loop_test(tests, units_convert_right, i, i + 1);
    }
    return tests;
}

static TCase *tests_of_exchange(int i) {
    TCase *tests = tcase_create(exchange_tests[i]->name);
    tcase_add_loop_test(tests, literal_frames_hold_their_values, i, i + 1);
    if (exchange_tests[i]->request.codec != NULL || exchange_tests[i]->reply.codec != NULL) {
        tcase_add_loop_test(tests, payloads_encode_right, i, i + 1);
        tcase_add_loop_test(tests, payloads_decode_right, i, i + 1);
    }
    if (tested_link.device != NULL) {
        tcase_add_loop_test(tests, device_takes_and_sends_the_literal_frames, i, i + 1);
        tcase_add_loop_test(tests, device_passes_only_values_in_range, i, i + 1);
        tcase_add_loop_test(tests, device_recovers_from_damage, i, i + 1);
    }
    if (tested_link.host != NULL) {
        tcase_add_loop_test(tests, host_sends_and_takes_the_literal_frames, i, i + 1);
        tcase_add_loop_test(tests, host_passes_only_values_in_range, i, i + 1);
        tcase_add_loop_test(tests, host_recovers_from_damage, i, i + 1);
    }
    return tests;
}

int main(void) {
    Suite *suite = suite_create("generated");
    for (int i = 0; codec_tests[i] != NULL; i++) {
        suite_add_tcase(suite, tests_of_command(i));
    }
    for (int i = 0; exchange_tests[i] != NULL; i++) {
        suite_add_tcase(suite, tests_of_exchange(i));
    }
    TCase *examples = tcase_create("examples");
    for (int i = 0; receiver_examples[i].name != NULL; i++) {
        tcase_add_loop_test(examples, example_holds, i, i + 1);
    }
    tcase_add_test(examples, what_a_bare_target_checks_holds);
    suite_add_tcase(suite, examples);

    return run_suite(suite, CK_NOFORK, CK_ENV);
}
