-- What a bundle's examples show of its commands, in its header and in its sketches.
local c_names = require "navtab.types.c_names"
local lists = require "navtab.util.lists"
local names = require "navtab.model.link.c_names"

---@param exchange Exchange
---@return string case of a switch that answers it
local function answer(exchange)
  local lines = {}
  if not exchange.is_read_only then
    local arguments = #exchange.request.fields > 0 and ", with device.request." .. names.member(exchange) or ""
    lines[1] = ("// Carry it out%s."):format(arguments)
  end
  local type = exchange.reply and names.payload(exchange, "reply").type
  if type then
    local address_of = exchange.command and exchange.command.is_scalar and "" or "&"
    table.insert(lines, ("static %s answer; // Fill it in."):format(type))
    table.insert(
      lines,
      ("length = %s(&device, %sanswer, out);"):format(names.sender(exchange, "reply"), address_of)
    )
  elseif exchange.reply then
    table.insert(lines, ("length = %s(&device, out);"):format(names.sender(exchange, "reply")))
  end
  table.insert(lines, "break;")
  local case = type and "case %s: {\n    %s\n}" or "case %s:\n    %s"
  return case:format(names.id(exchange), table.concat(lines, "\n    "))
end

---Serial prints integers of up to 32 bits.
---@param command Command
---@return string statement of `value`
local function print_value(command)
  local own = c_names.of(command)
  if command.form == "position" then
    return ("Serial.println(%s_to_e7(&value)); // in 1e-7 degrees"):format(own.prefix)
  elseif own.type:find("^u?int[813]%d?_t$") then
    return "Serial.println(value); // in the steps that the header gives"
  end
  return ('Serial.println("%s has come"); // the header describes its type'):format(command.mnemonic)
end

---An example never writes to a device if it can read from it.
---@param model Model
---@param command Command? the stored value to show, if not the first
---@return table<string, string|integer> vars
return function(model, command)
  command = command or lists.find(model.commands, function(candidate) return not candidate.counts end)
  local receiver = model.receivers[1]
  local reads = lists.filter(model.exchanges, function(exchange) return exchange.is_read_only end)
  local write = lists.find(model.exchanges, function(exchange) return not exchange.is_read_only end)
  local asked = lists.find(reads, function(exchange) return #exchange.reply.fields > 0 end) or reads[1] or write
  local request, has_address = names.payload(asked, "request"), model.link.request.address ~= nil
  local values = asked.reply and #asked.reply.fields > 0 and "host.reply." .. names.member(asked)
  return lists.with(command and c_names.of(command) or {}, {
    mnemonic = command and command.mnemonic,
    print = command and print_value(command),
    receiver = receiver and c_names.receiver(receiver),
    feed = receiver and ("navtab_%s_feed_byte"):format(c_names.receiver_word(receiver)),
    baud = receiver and receiver.baud,
    answers = lists.join(lists.unique { asked, write }, "\n", answer),
    device_address = has_address and "device.address = NAVTAB_DEFAULT_ADDRESS;" or "",
    host_address = has_address and "host.address = NAVTAB_DEFAULT_ADDRESS;" or "",
    arguments = request.type and ("static %s arguments; // Fill it in."):format(request.type) or "",
    ask = ("%s(&host%s);"):format(names.sender(asked, "request"), request.type and ", &arguments" or ""),
    asked = asked.mnemonic,
    use_reply = values and ("// See %s."):format(values) or "// It was carried out.",
    line_baud = model.link.baud or 9600,
  })
end
