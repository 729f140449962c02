-- Checksums: their keys, their value, and their C. The value shares nothing with the C, and so tests it.
local lists = require "navtab.util.lists"
local shape = require "navtab.load.shape"
local text = require "navtab.util.text"

local sums = {}

---@class Checksum
---@field type "sum"|"xor"|"fletcher"|"crc"
---@field bits integer
---@field size integer in bytes
---@field is_little_endian boolean
---@field word integer the bytes in each number that is added
---@field initial integer
---@field negate boolean
---@field final_xor integer
---@field mask integer
---@field modulus integer
---@field polynomial integer?
---@field reflect_in boolean
---@field reflect_out boolean
---@field augmented boolean
---@field never_zero boolean

local word, offset = shape.integer(0, 0xFFFFFFFF), shape.integer(0, 64)

local KEYS = {
  { "type", shape.choice { "sum", "xor", "fletcher", "crc" }, "How it is worked out.", required = true },
  { "bits", shape.integer(8, 32), "Its width: 8 by default, and 16 for Fletcher's." },
  { "byte_order", shape.choice { "big", "little" }, "Of it and of its words, if not the receiver's." },
  { "from", offset, "The offset in the frame of the first byte that it covers." },
  { "through", shape.choice { "payload", "trailer" }, "The last part of the frame that it covers." },
  { "mark", shape.verbatim, "In a line, the character before its hex digits." },
  { "required", shape.boolean, "A line without it is refused." },
  { "never_zero", shape.boolean, "A frame whose checksum is zero is refused." },
  { "initial", word, "What it starts from." },
  { "final_xor", word, "The bits that are inverted at the end." },
  { "mask", word, "The bits that are sent." },
  { "word", shape.integer(1, 4), "The bytes in each number of a sum." },
  { "negate", shape.boolean, "It is what brings the sum to zero." },
  { "modulus", shape.integer(255, 256), "Of Fletcher's two sums." },
  { "polynomial", word, "Of a CRC, without its top bit." },
  { "reflect_in", shape.boolean, "A CRC takes each byte lowest bit first." },
  { "reflect_out", shape.boolean, "A CRC's bits are reversed at the end." },
  { "augmented", shape.boolean, "False if a CRC is the remainder with no zeros appended." },
}

sums.KEY = {
  "checksum",
  lists.with(shape.mapping(KEYS), { wanted = "a mapping, such as {type: xor}" }),
  "What guards each message.",
}

local COMMON = { "type", "bits", "byte_order", "from", "initial", "final_xor", "mask" }
local OWN = {
  sum = { "word", "negate" },
  xor = { "word" },
  fletcher = { "modulus" },
  crc = { "polynomial", "reflect_in", "reflect_out", "augmented" },
}

local DEFAULTS = {
  word = 1,
  initial = 0,
  final_xor = 0,
  modulus = 256,
  augmented = true,
  negate = false,
  reflect_in = false,
  reflect_out = false,
  never_zero = false,
}

---@param written table the keys above
---@param order string? the receiver's
---@return Checksum
function sums.new(written, order)
  local bits = written.bits or (written.type == "fletcher" and 16 or 8)
  local checksum = lists.with(DEFAULTS, written)
  checksum.bits, checksum.size, checksum.mask = bits, (bits + 7) // 8, written.mask or (1 << bits) - 1
  checksum.is_little_endian, checksum.byte_order = (written.byte_order or order) == "little", nil
  return checksum
end

---@param entry Entry
---@param checksum Checksum
---@param framing_keys string[]
---@param problems Problems
function sums.check(entry, checksum, framing_keys, problems)
  local owner = "this checksum of type " .. checksum.type
  problems:only_keys(entry, { COMMON, OWN[checksum.type], framing_keys }, owner)
  for _, key in ipairs { "initial", "final_xor", "mask", "polynomial" } do
    if (checksum[key] or 0) >> checksum.bits ~= 0 then
      local err = "'%s' has more than the checksum's %d bits; correct it, or 'bits'"
      problems:at(entry, key, err, key, checksum.bits)
    end
  end
  if checksum.type == "crc" and (checksum.polynomial or 0) % 2 == 0 then
    problems:at(entry, "polynomial", "a CRC needs an odd polynomial; write one such as 'polynomial: 0x1021'")
  elseif checksum.type == "fletcher" and checksum.bits ~= 16 then
    problems:at(entry, "bits", "Fletcher's sum has 16 bits; remove 'bits'")
  elseif checksum.word > checksum.size then
    problems:at(entry, "word", "the words are wider than their sum; raise 'bits' to %d", checksum.word * 8)
  elseif checksum.mask == 0 then
    problems:at(entry, "mask", "the mask leaves no bit; correct it")
  end
end

---@param value integer
---@param bits integer
---@return integer
local function reflect(value, bits)
  local reflected = 0
  for bit = 0, bits - 1 do
    reflected = reflected << 1 | value >> bit & 1
  end
  return reflected
end

---@param checksum Checksum
---@param sum integer
---@param byte integer
---@return integer
local function divide(checksum, sum, byte)
  local top = 1 << checksum.bits
  for place = 0, 7 do
    local bit = byte >> (checksum.reflect_in and place or 7 - place) & 1
    sum = sum << 1 ~ bit * (checksum.augmented and top or 1)
    if sum & top ~= 0 then sum = sum ~ top ~ checksum.polynomial end
  end
  return sum
end

---@param checksum Checksum
---@param bytes string
---@return integer
function sums.of(checksum, bytes)
  local sum, type, size = checksum.initial, checksum.type, checksum.word
  local numbers = { bytes:byte(1, -1) }
  for index = 1, #numbers do
    local byte = numbers[index]
    if size > 1 then byte = byte << 8 * ((checksum.is_little_endian and index - 1 or -index) % size) end
    if type == "xor" then
      sum = sum ~ byte
    elseif type == "sum" then
      sum = sum + byte
    elseif type == "crc" then
      sum = divide(checksum, sum, byte)
    else
      local first = (sum % 256 + byte) % checksum.modulus
      sum = (sum // 256 + first) % checksum.modulus * 256 + first
    end
  end
  if checksum.reflect_out then sum = reflect(sum, checksum.bits) end
  return ((checksum.negate and -sum or sum) ~ checksum.final_xor) & checksum.mask
end

---@param checksum Checksum
---@param sum integer
---@return string digits two for each of its bytes
local function in_hex(checksum, sum) return ("%0" .. checksum.size * 2 .. "X"):format(sum) end

---@param checksum Checksum
---@param bytes string
---@return string digits as a line has them
function sums.text(checksum, bytes) return in_hex(checksum, sums.of(checksum, bytes)) end

---@param checksum Checksum
---@return boolean whether it is just the XOR of the bytes
function sums.is_simple_xor(checksum)
  return checksum.type == "xor"
    and checksum.mask == 0xFF
    and checksum.size == 1
    and checksum.initial | checksum.final_xor == 0
end

---@param checksum Checksum
---@return string
function sums.in_words(checksum)
  local name = ({ sum = "sum", xor = "XOR", fletcher = "Fletcher sum", crc = "CRC" })[checksum.type]
  return ("%s %d-bit %s"):format(checksum.bits == 8 and "an" or "a", checksum.bits, name)
end

---@param checksum Checksum
---@return string words with all that it takes to work it out
function sums.in_detail(checksum)
  local details = lists.join({
    checksum.type == "crc" and ("polynomial %Xh"):format(checksum.polynomial),
    checksum.type == "fletcher" and "modulo " .. checksum.modulus,
    checksum.word > 1 and ("of %d-byte words"):format(checksum.word),
    checksum.initial ~= 0 and ("from %Xh"):format(checksum.initial),
    checksum.reflect_in and "input reflected",
    checksum.reflect_out and "output reflected",
    not checksum.augmented and "no zeros appended",
    checksum.negate and "negated",
    checksum.final_xor ~= 0 and ("final XOR %Xh"):format(checksum.final_xor),
    checksum.mask ~= (1 << checksum.bits) - 1 and ("masked with %Xh"):format(checksum.mask),
    checksum.size > 1 and (checksum.is_little_endian and "low byte first" or "high byte first"),
  }, ", ", function(detail) return detail end)
  return sums.in_words(checksum) .. (details ~= "" and " (" .. details .. ")" or "")
end

---@param checksum Checksum
---@return string expression of `sum`, `byte` and `index`
local function step_of(checksum)
  local bits = checksum.bits
  if checksum.type == "fletcher" then return ("navtab_add_to_fletcher(sum, byte, %d)"):format(checksum.modulus) end
  if checksum.type == "crc" then
    local shift = "navtab_crc_shift(%s, table, " .. bits .. ")"
    if checksum.reflect_in then shift = "navtab_crc_shift_reflected(%s, table)" end
    local enters_on_top = checksum.augmented ~= checksum.reflect_in
    local term = enters_on_top and bits > 8 and "(uint32_t)byte << " .. bits - 8 or "byte"
    return checksum.augmented and shift:format("sum ^ " .. term) or shift:format("sum") .. " ^ " .. term
  end
  local term, size = "byte", checksum.word
  if size > 1 then
    local place = (checksum.is_little_endian and "" or size - 1 .. " - ") .. "index % " .. size
    term = ("((uint32_t)byte << 8 * (%s))"):format(place)
  end
  return ("sum %s %s"):format(checksum.type == "xor" and "^" or "+", term)
end

---@param checksum Checksum a CRC
---@return string definition of its navtab_crc_table
local function crc_table(checksum)
  local bits, words = checksum.bits, {}
  for nibble = 0, 15 do
    local crc = (checksum.reflect_in and reflect(nibble, 4) or nibble) << bits - 4
    for _ = 1, 4 do
      crc = crc << 1 ~ (crc >> bits - 1) * (1 << bits | checksum.polynomial)
    end
    if checksum.reflect_in then crc = reflect(crc, bits) end
    words[nibble + 1] = "0x" .. in_hex(checksum, crc) .. "U"
  end
  local rows = lists.map({ 1, 5, 9, 13 }, function(first) return table.concat(words, ", ", first, first + 3) end)
  return "static const navtab_crc_table table = {\n    " .. table.concat(rows, ",\n    ") .. ",\n};"
end

local CHECKSUM = [[
NAVTAB_INLINE uint32_t ${name}_step(uint32_t sum, uint8_t byte, unsigned index) {
    ${table}
    ${unused}
    return ${step};
}

static uint32_t ${name}_finish(uint32_t sum) {
    return ${finish} & 0x${mask}U;
}

static const navtab_checksum ${name} = {
    .initial = 0x${initial}U,
    .step = ${name}_step,
    .finish = ${name}_finish,
    .size = ${size},
    .is_little_endian = ${is_little_endian},
    .is_never_zero = ${never_zero},
};]]

---@param checksum Checksum
---@return string template of its navtab_checksum, which is ${name}
---@return table values for the rest of that
function sums.code(checksum)
  local finish = checksum.negate and "(0U - sum)" or "sum"
  if checksum.reflect_in ~= checksum.reflect_out then finish = ("navtab_reflect(sum, %d)"):format(checksum.bits) end
  if checksum.final_xor ~= 0 then finish = ("(%s ^ 0x%XU)"):format(finish, checksum.final_xor) end
  return CHECKSUM,
    {
      table = checksum.type == "crc" and crc_table(checksum) or "",
      step = step_of(checksum),
      unused = checksum.word == 1 and "(void)index;" or "",
      finish = finish,
      mask = ("%X"):format(checksum.mask),
      initial = ("%X"):format(checksum.reflect_in and reflect(checksum.initial, checksum.bits) or checksum.initial),
      size = checksum.size,
      is_little_endian = checksum.is_little_endian,
      never_zero = checksum.never_zero,
    }
end

---@param checksum Checksum
---@param covered string
---@param sent string hex digits
---@param line string
---@return string? err
function sums.check_line(checksum, covered, sent, line)
  local right = sums.text(checksum, covered)
  if sent:upper() == right then return nil end
  return ("the checksum of %s is %s; write %s"):format(text.quote(line), sent, right)
end

return sums
