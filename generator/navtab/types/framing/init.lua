-- Framings: how a receiver marks its messages. Each has a framer of the same name in runtime/.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

---@class Framing
---@field summary string for the reference
---@field placement "fields"|"columns"|"offsets" how a message's fields are found, by default
---@field id_help string
---@field parse_id fun(written: string): string? its bytes; "-" in a sentence's id is any character
---@field id_size? integer|"same" how many bytes every id has
---@field id_test? fun(id: string): string a C condition on `id` and `size`
---@field overhead fun(id: string): integer what is buffered besides the message's own bytes
---@field most_kinds integer of messages that feed commands
---@field is_frame boolean? one message on the wire holds many of the spec's
---@field receiver_keys string[]
---@field message_keys string[]

---@param id string
---@param format fun(byte: integer): string
---@return string[] comparisons the last byte first, since it differs most
local function same_bytes(id, format)
  local comparisons = {}
  for index = #id, 1, -1 do
    table.insert(comparisons, ("id[%d] == %s"):format(index - 1, format(id:byte(index))))
  end
  return comparisons
end

---@param id string
---@return string
local function same_letters(id) return table.concat(same_bytes(id, c.char), " && ") end

---@return integer
local function nothing() return 0 end

---@type table<string, Framing>
return {
  sentences = {
    summary = "`$`, an id and fields between commas, then an optional `*` and XOR checksum",
    placement = "fields",
    most_kinds = 32,
    receiver_keys = {},
    message_keys = {},
    overhead = nothing,
    id_help = "up to 10 capitals and digits, after -- to take any talker",
    parse_id = function(written)
      return #written <= 10 and (written:match("^[%u%d]+$") or written:match("^%-%-[%u%d]+$")) or nil
    end,
    id_test = function(id)
      local tests = lists.filter(same_bytes(id, c.char), function(test) return not test:find("'%-'") end)
      -- An id that begins with P is a maker's own, and has no talker.
      table.insert(tests, id:find("^%-") and "id[0] != 'P'" or nil)
      return ("size == %d && %s"):format(#id, table.concat(tests, " && "))
    end,
  },

  items = {
    summary = "STX, then items of an id, data and CR or CR LF, then ETX",
    placement = "columns",
    most_kinds = 28,
    is_frame = true,
    id_size = "same",
    receiver_keys = {},
    message_keys = { "separator", "binary", "checksum", "paired" },
    id_help = "a letter and up to three more characters",
    parse_id = function(written) return #written <= 4 and written:match("^%a[!-~]*$") or nil end,
    id_test = same_letters,
    overhead = string.len,
  },

  brackets = {
    summary = "`>`, an id and fixed columns, optional `;` fields and `*` XOR checksum, then `<`",
    placement = "columns",
    most_kinds = 32,
    id_size = "same",
    receiver_keys = {},
    message_keys = { "separator" },
    overhead = nothing,
    id_help = "up to 8 capitals and digits",
    parse_id = function(written) return #written <= 8 and written:match("^[%u%d]+$") or nil end,
    id_test = same_letters,
  },

  packets = {
    summary = "DLE, an id, a payload with each DLE doubled, then DLE ETX; no checksum",
    placement = "offsets",
    most_kinds = 128,
    receiver_keys = { "byte_order" },
    message_keys = { "sizes" },
    id_help = 'hex such as "4A", or "8F-20" with the first payload byte; never 00, 03 or 10',
    parse_id = function(written)
      local digits = written:gsub("^0[xX]", ""):gsub("[hH]$", "")
      local id = (digits:find("^%x%x$") or digits:find("^%x%x%-%x%x$")) and text.unhex((digits:gsub("%-", "")))
      return id and not id:find("^[\0\3\16]") and id or nil
    end,
    id_test = function(id)
      return (#id > 1 and "size > 1 && " or "") .. table.concat(same_bytes(id, c.byte), " && ")
    end,
    overhead = function() return 1 end,
  },

  blocks = {
    summary = "two header bytes, a payload of one size, then the sum of its bytes in two, low byte first",
    placement = "offsets",
    most_kinds = 1,
    receiver_keys = { "byte_order", "header" },
    message_keys = { "sizes" },
    id_help = "a name of letters and digits",
    parse_id = function(written) return written:match("^%w+$") end,
    overhead = function() return 4 end,
  },
}
