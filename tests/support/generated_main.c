/* Runs the generated tests. CK_RUN_CASE=MNEMONIC runs one command's. */
#include "codec_tests.h"
#include "examples.h"
#include "runner.h"

START_TEST(every_pattern_of_three_bytes_is_right) {
    const uint64_t count = UINT64_C(1) << 24;
    const uint64_t reached = codec_entries[_i]->sweep(0, count);
    ck_assert_msg(reached == count, "%s is wrong for the bytes %06lX, last first",
                  codec_entries[_i]->subject->name, (unsigned long)reached);
}
END_TEST

START_TEST(vector_holds) {
    const codec_vector *vector = &codec_vectors[_i];
    const char *fault = check_vector(vector);
    ck_assert_msg(fault == NULL, "%s %s should be %s", fault, vector->text,
                  vector->hex != NULL ? vector->hex : "out of range");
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

int main(void) {
    Suite *suite = suite_create("generated");
    for (int i = 0; codec_entries[i] != NULL; i++) {
        TCase *tests = tcase_create(codec_entries[i]->subject->name);
        codec_entries[i]->add_tests(tests);
        if (codec_entries[i]->subject->size == 3) {
            tcase_add_loop_test(tests, every_pattern_of_three_bytes_is_right, i, i + 1);
        }
        suite_add_tcase(suite, tests);
    }
    TCase *examples = tcase_create("examples");
    for (int i = 0; codec_vectors[i].text != NULL; i++) {
        tcase_add_loop_test(examples, vector_holds, i, i + 1);
    }
    for (int i = 0; receiver_examples[i].name != NULL; i++) {
        tcase_add_loop_test(examples, example_holds, i, i + 1);
    }
    suite_add_tcase(suite, examples);

    return run_suite(suite, CK_NOFORK, CK_ENV);
}
