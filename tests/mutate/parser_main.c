/* Runs the generated trials and the examples of the one receiver that has been changed. */
#include "examples.h"
#include "message_trials.h"

extern const message_trials TRIALS;

int main(void) {
    char fault[TRIAL_FAULT_SIZE];
    bool passes = run_message_trials(&TRIALS, fault);
    for (const receiver_example *next = receiver_examples; passes && next->name != NULL; next++) {
        navtab_store store = {0};
        passes = next->receiver != TRIALS.receiver || check_example(next, &store) == NULL;
    }
    return passes ? 0 : 1;
}
