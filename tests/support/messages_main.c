/* Runs the generated trials of the receivers' messages. CK_RUN_CASE=NAME runs one receiver's. */
#include "message_trials.h"
#include "runner.h"

START_TEST(messages_give_what_the_reference_says) {
    char fault[TRIAL_FAULT_SIZE];
    ck_assert_msg(run_message_trials(all_message_trials[_i], fault), "%s", fault);
}
END_TEST

int main(void) {
    Suite *suite = suite_create("messages");
    for (int i = 0; all_message_trials[i] != NULL; i++) {
        TCase *tests = tcase_create(all_message_trials[i]->name);
        tcase_add_loop_test(tests, messages_give_what_the_reference_says, i, i + 1);
        suite_add_tcase(suite, tests);
    }
    return run_suite(suite, CK_NOFORK, CK_ENV);
}
