-- One number. Its kind says what it stands for, and gives the command's form its name.
local cells = require "navtab.types.form.shared.cells"
local names = require "navtab.types.c_names"
local kinds = require "navtab.types.kind"

---@param name string
---@param keys string[]
---@return Form
return function(name, keys)
  local kind = kinds.all[name]
  return {
    keys = keys,
    is_number = kind.is_number,
    limits = function(command) return kind.limits(command.parts[1]) end,
    beyond = function(command) return kind.beyond(command.parts[1]) end,
    text = function(command, values) return kind.text(command.parts[1], values.value) end,
    text_size = function(command) return math.max(kind.text_size(command.parts[1]), #"absent") end,
    samples = function(command)
      local lowest, example, highest = kind.samples(command.parts[1])
      return { value = lowest }, { value = example }, { value = highest }
    end,
    print = cells.print,
    print_bit_names = cells.print_bit_names,
    parse = cells.parse,
    units = kind.units and function(command) return kind.units(command.parts[1], names.of(command).macro) end,
  }
end
