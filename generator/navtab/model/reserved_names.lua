-- The C names that format 1 keeps from specs, less their prefix: those that callers of releases 0.1.0 and 0.2.0 need.
-- Never add to it, since a released spec may have any other name.
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local WORDS = [[
  ABSENT ANSWERED ASK_FINGERPRINT ASK_VALUES BEGIN_C BUSY CURRENT END_C F32_TEXT_SIZE F64_TEXT_SIZE FAILED
  FIRST_YEAR FLASH FRAMED_HEAD FRAMED_HOST_CODES FRAMED_MOST_CODES FRAMED_REPLY_SIZE FRAMED_REQUEST_SIZE GPS_EPOCH
  HAS_DOUBLE HAS_TRACK IDLE LARGEST_DATAGRAM LARGEST_SIZE LAST_YEAR LONGEST_PIECE LONGEST_TEXT MALFORMED
  MESSAGE_BAD_CHECKSUM MESSAGE_CUT MESSAGE_GOOD MESSAGE_IMPOSSIBLE MESSAGE_MALFORMED MESSAGE_NO_CHECKSUM
  MESSAGE_SKIPPED MESSAGE_STRAY NOT_FINITE NO_VALUE OK OUT_OF_RANGE PARSER_COUNT PAYLOAD_OFFSET PORT_ENDED
  PORT_FAILED QUEUE_SIZE RECEIVER_COUNT REPLY_BIT REPLY_PAYLOAD RUNTIME_VERSION SEALED_SIZE SEND SLOT_COUNT SMALL
  STALE STUFFED_SIZE TEXT_SIZE TOTAL_SIZE UNKNOWN UNKNOWN_COMMAND VALUE_ABSENT VALUE_COUNT VALUE_IMPOSSIBLE
  VALUE_OUT_OF_RANGE VALUE_PRESENT VALUE_UNREPORTED VERSION WAITING WRONG_SIZE angle are_digits bytes_to_text
  catalog command command_by_code command_by_mnemonic commands copy copy_value correct_rollover count_once crc32c
  day day_from_date day_to_date entry f32 f32_from_double f32_rank f32_to_double f64 f64_from_double f64_rank
  f64_to_double feed field fingerprint framed_answer framed_ask framed_ask_fingerprint framed_fingerprint
  framed_host framed_interface framed_next_entry framed_request framed_step freshness from_sign_magnitude
  hex_value is_digit is_sign_magnitude is_tcp is_udp line milliseconds month_length parse parse_end parser
  pin_source point point_of port port_accept port_adopt port_adopt_serial port_begin_connect port_close
  port_connect port_listen port_open port_open_pty port_open_serial port_open_udp port_read port_reclaim_pty
  port_release_pty port_set_line port_wait port_write port_write_all print_angle print_decimal print_digits
  print_f32 print_f64 print_flags print_hex print_ratio progress queue queue_is_full queue_pop queue_push raw_ask
  raw_host raw_step read_be16 read_be24 read_be32 read_be64 read_digits read_f32 read_f64 read_flags read_hex
  read_le16 read_le24 read_le32 read_le64 read_number read_text real_refusal receiver receiver_info report
  report_part reports_position roll_date roll_week round32 round64 round_huge round_tie scan seal signed16
  signed32 signed64 signed8 signed_bits slot slot_list slot_of slots source span stamp stamp_of status store
  store_apply store_expire store_freshness store_read store_withdraw store_write text_span text_to_bytes
  to_sign_magnitude track_codes unseal unsupported unsupported_sources update value values write_be16 write_be24
  write_be32 write_be64 write_digits write_le16 write_le24 write_le32 write_le64]]

return lists.set(
  lists.map(text.words(WORDS), function(word) return (word:find("^%u") and "NAVTAB_" or "navtab_") .. word end)
)
