---@meta
-- What the generator supplies from the spec. It joins that and this folder into one file.
--
-- Wireshark has Lua 5.2 to 5.4, depending on its version. So this folder uses no integer operators, and a
-- number that may need 64 bits is an Int64 or a UInt64 of Wireshark's, and is given here as its digits.

---One number within a command's bytes. Its value is (raw * multiplier + addend) / divisor.
---@class WireMember
---@field name string? within a packed type
---@field encoding string a key of READERS in encodings.lua
---@field at integer
---@field size integer
---@field is_little boolean?
---@field swaps_words boolean? its 16-bit words come in the order opposite to its bytes
---@field low_bit integer?
---@field bit_count integer?
---@field signs string? the bytes of the positive and the negative hemisphere
---@field kind "number"|"flags"|"choice"|"float"
---@field unit string?
---@field lowest string|number the digits of a raw number, or a float
---@field highest string|number
---@field multiplier integer?
---@field addend string?
---@field divisor integer?
---@field places integer? of its text
---@field digits integer? of the hex of flags
---@field names { number: string, name: string }[]? of its values or bits

---Bits that are the same in every value.
---@alias WireFixed { at: integer, content: string, mask: string? }

---A command's one value, or a field of a request or a reply.
---@class WireValue
---@field mnemonic string? of a command
---@field name string
---@field size integer? of a command
---@field unit string?
---@field limits string in words
---@field form "scalar"|"array"|"record"|"gps_time"|"position"|"time"|"date"|"text"|"bytes"
---@field members WireMember[] in the order of the form's roles
---@field fixed WireFixed[]?
---@field sentinel string? the bytes that stand for no value
---@field pad string? of text
---@field other_divisor WireCommand?

---@class WireCommand: WireValue
---@field code integer
---@field mnemonic string
---@field size integer

---A constant, a count, a value or a record, of which the last two may be repeated.
---@class WirePart
---@field at integer as if every field whose size varies were empty
---@field size integer of one element
---@field content string?
---@field mask string?
---@field counter WireValue?
---@field value WireValue?
---@field record WirePayload?
---@field name string? of a record
---@field most integer? of its elements
---@field least integer? only if their count varies
---@field counted_by string? or else it takes what the frame leaves
---@field is_string boolean? its elements are the bytes of one value

---@class WirePayload
---@field size integer of all whose size is fixed
---@field is_open boolean? any more bytes are ignored
---@field parts WirePart[]

---@class WireExchange
---@field code integer
---@field mnemonic string
---@field request WirePayload
---@field reply WirePayload?
---@field is_stored boolean? its reply is the value of the command with its mnemonic

---@alias WireHeaderField { at: integer, size: integer, mask: integer, order: "little"? }

---The spec's keys, but for `start`, which is `from`. Those that are 0 or false are left out.
---@alias WireChecksum table<string, any>

---With no codes, it is doubled.
---@alias WireEscape { byte: integer, codes: table<integer, integer>?, xor: integer? }

---@class WireFormat
---@field sync string
---@field trailer string
---@field header_size integer
---@field tail_size integer
---@field address WireHeaderField?
---@field id WireHeaderField?
---@field status WireHeaderField?
---@field length WireHeaderField?
---@field surplus integer? what the length counts besides the payload
---@field longest integer?
---@field checksum WireChecksum?
---@field escape WireEscape?
---@field shares_line boolean?
---@field ends_at_gap boolean? a frame that is not known goes on until the line is silent

---@class WireLink
---@field request WireFormat
---@field reply WireFormat
---@field ok_status integer
---@field errors { name: string, status: integer, payload: string }[]
---@field broadcast_address integer?
---@field device_gap integer in milliseconds
---@field unknown_size integer? of the payload of a request with an unknown code
---@field skips_malformed boolean? a device takes a malformed request to show that it is out of step

---@class WireSpec
---@field fingerprint integer
---@field other_divisor_fingerprint integer
---@field commands WireCommand[] those that have a `type`
---@field exchanges WireExchange[]
---@field link WireLink
local spec = {}

return spec
