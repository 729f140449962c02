/* The suite of the typed access to the store. */
#include "cases.h"
#include "navtab_store_private.h"

enum {
    ACCESS_MAX_AGE = 100
};

static navtab_store access_store;
static uint32_t access_time;

/* A code that several commands share stands for the first of them. */
static bool has_its_code(const codec_test *test) {
    return navtab_slot_of(test->code) == test->slot;
}

static size_t read_stored(const codec_test *test, uint8_t *bytes) {
    return has_its_code(test) ? navtab_store_read(&access_store, test->code, bytes)
                              : navtab_slot_read(&access_store, test->slot, bytes);
}

/* Whether the store gives these bytes to a host, and their value to the typed access. */
static bool holds(const codec_test *test, const uint8_t *expected, uint32_t now) {
    uint8_t bytes[MOST_BYTES + NAVTAB_LARGEST_SIZE] = {0};
    int64_t numbers[MOST_NUMBERS];
    memset(numbers, 0, oracle_count(&test->layout) * sizeof numbers[0]);
    if (read_stored(test, bytes) != test->layout.size ||
        memcmp(bytes, expected, test->layout.size) != 0 ||
        test->store->get(&access_store, now, numbers) != NAVTAB_CURRENT) {
        return false;
    }
    oracle_write(&test->layout, numbers, bytes);
    return memcmp(bytes, expected, test->layout.size) == 0;
}

static bool is_withheld(const codec_test *test, uint32_t now, navtab_freshness why) {
    int64_t numbers[MOST_NUMBERS];
    for (size_t i = 0; i < oracle_count(&test->layout); i++) {
        numbers[i] = 1;
    }
    bool right = test->store->get(&access_store, now, numbers) == (int)why;
    for (size_t i = 0; i < oracle_count(&test->layout); i++) {
        right &= numbers[i] == 1;
    }
    return right;
}

/* A value that is refused leaves the last one, with its age. */
static bool puts_right(const codec_test *test, const int64_t *numbers) {
    static uint8_t last[MOST_BYTES];
    const bool valid = oracle_in_range(&test->layout, numbers);
    const navtab_status status = test->store->put(&access_store, numbers, access_time + 1);
    if (valid) {
        oracle_write(&test->layout, numbers, last);
        access_time++;
    }
    return (status == (valid ? NAVTAB_OK : NAVTAB_OUT_OF_RANGE) &&
            holds(test, last, access_time + ACCESS_MAX_AGE) &&
            is_withheld(test, access_time + ACCESS_MAX_AGE + 1, NAVTAB_STALE)) ||
           case_fail(test, "put or got wrongly, at or after", last);
}

static bool is_absent(const codec_test *test) {
    uint8_t expected[MOST_BYTES] = {0};
    uint8_t bytes[MOST_BYTES + NAVTAB_LARGEST_SIZE];
    read_stored(test, bytes);
    if (test->layout.sentinel != NULL) {
        oracle_write(&test->layout, test->layout.sentinel, expected);
    }
    return (is_withheld(test, access_time, NAVTAB_ABSENT) &&
            memcmp(bytes, expected, test->layout.size) == 0) ||
           case_fail(test, "it should be absent", bytes);
}

static bool sentinel_withdraws(const codec_test *test) {
    uint8_t bytes[MOST_BYTES];
    oracle_write(&test->layout, test->layout.sentinel, bytes);
    return navtab_store_write(&access_store, test->code, bytes, test->layout.size, access_time) ==
               NAVTAB_OK &&
           is_absent(test);
}

bool suite_store(const codec_test *test) {
    memset(&access_store, 0, sizeof access_store);
    access_store.max_age = ACCESS_MAX_AGE;
    access_store.other_divisor = test->at_second_divisor;
    return is_absent(test) && check_all_cases(test, puts_right) &&
           (test->layout.sentinel == NULL || !has_its_code(test) || sentinel_withdraws(test));
}
