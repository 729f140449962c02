-- `navtab-gen check` works out a receiver's examples in Lua. Here that is held against the parsers themselves.
local shell = require "tests.support.shell"
require "tests.support.specs"

local lists = require "navtab.util.lists"
local replay = require "navtab.model.receiver.reference.replay"
local text = require "navtab.util.text"

local ROUNDS = tonumber(os.getenv("REPLAY_ROUNDS") or 12)
local model = assert(require("navtab.cli.spec").read(require("navtab.load.source").folder("spec")))

-- For each line of a receiver's name and some hex, prints the errors and all that the store then holds.
local DRIVER = [[
#include "navtab.h"
#include "navtab_text.h"
#include <stdio.h>
#include <string.h>
int main(void) {
    static char name[64], hex[16384];
    static uint8_t input[8192];
    while (scanf("%63s %16383s", name, hex) == 2) {
        const navtab_receiver_info *info = navtab_catalog;
        navtab_parser parser = {0};
        navtab_store store = {0};
        while (strcmp(info->name, name) != 0) {
            info++;
        }
        navtab_read_hex(hex, strlen(hex), input, strlen(hex) / 2);
        navtab_feed(&parser, info->receiver, &store, input, strlen(hex) / 2, 0);
        printf("%u", (unsigned)store.errors);
        for (const navtab_command *command = navtab_commands; command->slot < NAVTAB_VALUE_COUNT; command++) {
            uint8_t bytes[NAVTAB_LARGEST_SIZE];
            char value[NAVTAB_TEXT_SIZE];
            if (navtab_store_freshness(&store, command->code, 0) == NAVTAB_CURRENT) {
                navtab_bytes_to_text(command, bytes, navtab_store_read(&store, command->code, bytes), value);
                printf(" %s=%s", command->mnemonic, value);
            }
        }
        puts("");
    }
}]]

-- Some of its examples one after another, with a byte lost, changed or doubled in every other.
local function mixed_input(receiver)
  local input = ""
  for _ = 1, math.random(3) do
    input = input .. receiver.examples[math.random(#receiver.examples)].input
  end
  local at, other = math.random(#input), math.random(#input)
  local changed = ({ "", input:sub(other, other), input:sub(at, at):rep(2) })[math.random(6)]
  return changed and input:sub(1, at - 1) .. changed .. input:sub(at + 1) or input
end

describe("the working out of an example", function()
  it("allows all that the parser gives, for examples that are mixed and damaged", function()
    math.randomseed(1)
    local folder, cases = shell.scratch(), {}
    for _, receiver in ipairs(model.receivers) do
      for _ = 1, ROUNDS do
        table.insert(cases, { receiver = receiver, input = mixed_input(receiver) })
      end
    end
    shell.write(folder .. "/main.c", DRIVER)
    shell.write(
      folder .. "/cases",
      lists.join(cases, "\n", function(case) return case.receiver.name .. " " .. text.hex(case.input) end)
    )
    shell.must(
      "cc $CFLAGS %s %s/main.c %s -o %s/main",
      shell.INCLUDES,
      folder,
      shell.NAVTAB:gsub("navtab$", "libnavtab.a"),
      folder
    )
    local wrong = {}
    for index, line in ipairs(shell.lines(shell.must("%s/main < %s/cases", folder, folder))) do
      local case, errors = cases[index], tonumber(line:match("^%d+"))
      local result, about = replay(case.receiver, case.input), ("%s %q: "):format(case.receiver.name, case.input)
      if errors < result.errors or errors > result.errors and not result.may_have_more_errors then
        table.insert(wrong, about .. errors .. " errors")
      end
      for _, command in ipairs(model.commands) do
        local value, held =
          line:match((" %s=(%%S*)"):format(command.mnemonic)) or "", result.held[command] or { "" }
        -- A float midway between two shortest decimals may be written as either.
        local is_float = command.parts[1].kind == "float" and value ~= "" and held[1] ~= ""
        if
          not (held == "unknown" or lists.set(held)[value] or is_float and math.abs(value / held[1] - 1) < 1e-7)
        then
          table.insert(wrong, about .. command.mnemonic .. " " .. value)
          break
        end
      end
    end
    assert.equal("", table.concat(wrong, "\n"))
  end)

  it("finds every value of the shipped examples", function()
    local unknown = {}
    for _, receiver in ipairs(model.receivers) do
      for _, example in ipairs(receiver.examples) do
        local held = replay(receiver, example.input).held
        for _, value in ipairs(example.expected) do
          table.insert(
            unknown,
            held[value.command] == "unknown" and receiver.name .. " " .. value.command.mnemonic or nil
          )
        end
      end
    end
    assert.same({}, unknown)
  end)
end)
