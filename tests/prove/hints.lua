-- Where Eva must tell cases apart that it would merge. A hint makes the analysis finer, and assumes nothing.
-- Hints go into a copy of the bundle, so that the code that users read is free of them.
local hints = {}

-- Annotations for the statement that begins, or ends, with a text.
hints.PLACES = {
  { after = "if (previous != NULL) {", "split previous->count" },
  { after = "const navtab_slot_list *list = update->list;", "split list->count" },
  { after = "store->applied++;", "split update->list->count" },
  { after = "const unsigned slot = slots[left - 1U];", "split slot" },
  { after = "const navtab_span words = navtab_take_words(line, count);", "split words.next - parser->buffer" },
  { after = "const size_t date_size = is_extended ? 10 : 8;", "split date_size" },
  { before = "for (int shift = 16;", "loop unroll 5" },
  { before = "for (const char *token = layout;", "loop unroll 32" },
  { before = "while (token[width] == kind)", "loop unroll 16" },
  { before = "while (*letters != '\\0'", "loop unroll 32" },
  { before = "while (at < last", "loop unroll 8" },
  { before = "while (from < size &&", "split size", "loop unroll 32" },
  { before = "do {\n        *to++", "loop unroll 256" },
  { before = "do {\n        if (receiver->framer(", "loop unroll 8" },
  { before = "do {\n            at++;", "loop unroll 32" },

  { after = "size_t code_at = 1;", only = "framed_interface", "widen_hints code_at, NAVTAB_FRAMED_REPLY_SIZE - 1" },
  { after = "size_t size = NAVTAB_FRAMED_HEAD;", "widen_hints size, NAVTAB_LARGEST_REPLY" },
  { before = "const navtab_freshness freshness = navtab_store_freshness(store, code, now);", "split code" },
  { before = "const size_t entry_size =", "split has_value" },
  { after = "size += entry_size;", "merge has_value", "merge code" },

  -- The assertion is one more thing to prove: an entry's bytes lie within the reply.
  { before = "if (bytes_at + size > end) {", "split size" },
  { after = "if (bytes_at + size > end) {", "merge size" },
  { after = "entry->size = size;", "assert \\valid_read(entry->bytes + (0 .. size - 1))", "merge size", "split 1" },
}

-- The functions through which a framer changes its state or its kind of message, as patterns. What the parser's other
-- members mean depends on those two, so each pair is followed apart, from the harness down.
hints.FRAMER = {
  "navtab_.*_feed_byte",
  "navtab_.*_feed_mark",
  "navtab_feed.*",
  "navtab_parse_end",
  "navtab_framer_.*",
  "rx_.*_framer",
  "rx_.*_identify_.*",
  "navtab_frame_lines",
  "navtab_frame_counted",
  "navtab_frame_flagged",
  "navtab_frame_doubled",
  "navtab_take_.*_byte",
  "navtab_take_separator",
  "navtab_split_line",
  "navtab_take_buffered",
  "navtab_begin_message",
  "navtab_begin_frame",
  "navtab_end_id",
  "navtab_end_fields?",
  "navtab_end_counted",
  "navtab_end_delimited",
  "navtab_end_frame",
  "navtab_find_kind",
  "navtab_open_delimited",
  "navtab_refuse_frame",
  "navtab_seek_sync",
  "take_item_.*",
  "take_other_field",
  "count_item_byte",
  "begin_item",
  "end_text_item",
  "close_bracket",
}

-- How many paths Eva keeps apart in a function. With `by_result`, its callers get two: for zero, and for the rest.
-- That is how Eva sees that a field is initialised whenever its scanner says so.
hints.PATHS = {
  {
    "navtab_fast_f.*",
    "navtab_fast_parts",
    "navtab_scan_fast",
    "navtab_scan_printed",
    paths = 20,
    by_result = true,
  },
  {
    "navtab_has_.*value",
    "navtab_scan_long_date",
    "navtab_moment_scan",
    "navtab_scan_exponent",
    paths = 60,
    by_result = true,
  },
  { "rx_.*_read_.*", "rx_.*_check_.*", "rx_.*_identify_.*", "navtab_seek_sync", paths = 4 },
  { "take_entry", paths = 0, by_result = true },
  { "answers_request", paths = 400, in_loops = true },
}

return hints
