/* What the hand-written C tests share. */
#ifndef UNIT_H
#define UNIT_H

#include "navtab.h"
#include "seeded.h"

#include <check.h>
#include <stdio.h>
#include <string.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* Each file of tests has one, which main.c lists. */
typedef void test_list(TCase *tests);
test_list arithmetic_tests, convert_tests, envelope_tests, exact_tests, fix_tests, frame_tests,
    lenience_tests, framed_tests, framer_tests, line_fault_tests, nmea_tests, port_tests,
    property_tests, raw_tests, scan_tests, serve_tests, store_tests, text_tests;

/* A parser and its store. Every test runs in a process of its own, so they begin as zeros. */
extern navtab_parser parser;
extern navtab_store store;

void feed_bytes(const navtab_receiver *receiver, const char *bytes, size_t size);
#define FEED(receiver, literal)                                                                    \
    feed_bytes(&navtab_receiver_##receiver, literal, sizeof(literal) - 1)

/* Feeds one NMEA sentence, after adding $, its checksum and a line end. */
void feed_sentence(const char *body);

/* The text of a command's value in the store, or "absent" or "stale". */
const char *held_at(const char *mnemonic, uint32_t now);
#define assert_held(mnemonic, text) ck_assert_str_eq(held_at(mnemonic, 0), text)

/* Puts each command's example value into the store. */
void fill_store(void);

#endif
