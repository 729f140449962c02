-- Holds the project to release 0.1.0. The folder of that name records what it offered, and never changes.
local shell = require "tests.support.shell"
local specs = require "tests.support.specs"

local lists = require "navtab.util.lists"

local LIBRARY = shell.NAVTAB:gsub("navtab$", "libnavtab.a")
local CC = "cc -std=c99 -D_XOPEN_SOURCE=700 -Wall -Wextra -Werror " .. shell.INCLUDES

local function recorded(name) return shell.read("tests/release/0.1.0/" .. name) end

-- Each line of api.txt becomes a declaration that compiles and links only if the promise holds.
local CHECKS = [[
#define JOINED(a, b) a##b
#define NUMBERED(line) JOINED(check_, line)
#define CHECK NUMBERED(__COUNTER__)
#define FUNCTION(result, name, parameters) result(*CHECK) parameters = name;
#define VALUE(name, value) char CHECK[(name) == (value) ? 1 : -1];
#define CONSTANT(name) char CHECK[(name) + 1];
#define MEMBER(owner, name, type) void CHECK(owner *it, type **out) { *out = &it->name; }
#define OBJECT(type, name) const type *CHECK = &name;
#include "navtab.h"
typedef navtab_status any_encoder(const void *, uint8_t *, size_t);
typedef navtab_status any_decoder(const uint8_t *, size_t, void *);
typedef char *any_printer(char *, const void *);
typedef navtab_status any_parser(const char *, void *);
]]

local OF_EVERY_COMMAND = [[
FUNCTION(bool, $name_in_range, ($given))
FUNCTION(navtab_status, $name_encode, ($given, uint8_t *, size_t))
FUNCTION(navtab_status, $name_decode, (const uint8_t *, size_t, $type *))
]]

local OF_SOME_COMMANDS = {
  units = [[
FUNCTION(double, $name_to_units, ($given))
FUNCTION(navtab_status, $name_encode_units, (double, uint8_t *, size_t))
FUNCTION(navtab_status, $name_decode_units, (const uint8_t *, size_t, double *))
]],
  access = [[
FUNCTION(navtab_freshness, $name_get, (const navtab_store *, uint32_t, $type *))
FUNCTION(navtab_status, $name_put, (navtab_store *, $given, uint32_t))
CONSTANT($NAME_SLOT)
MEMBER(navtab_values, $member, $type)
]],
}

local function command_checks(line)
  local words = {}
  for word in line:gmatch("%S+") do
    words[#words + 1] = word
  end
  local name, type, groups = words[1], words[2], words[8]
  local checks = OF_EVERY_COMMAND
  for group in groups:gmatch("%a+") do
    checks = checks .. (OF_SOME_COMMANDS[group] or "")
  end
  for index, suffix in ipairs { "CODE", "SIZE", "DIVISOR", "MIN", "MAX" } do
    if words[index + 2] ~= "-" then
      checks = ("%sVALUE($NAME_%s, %s)\n"):format(checks, suffix, words[index + 2])
    end
  end
  return (
    checks:gsub("%$(%a+)", {
      name = "navtab_" .. name:lower(),
      NAME = "NAVTAB_" .. name,
      member = name:lower(),
      type = type,
      given = groups:find("pointer") and "const " .. type .. " *" or type,
    })
  )
end

local function build(source)
  local folder = shell.scratch()
  shell.write(folder .. "/api.c", CHECKS .. source .. "int main(void) { return 0; }\n")
  return shell.run("%s %s/api.c %s -o %s/api", CC, folder, LIBRARY, folder)
end

local function link_bytes(sources)
  local program = shell.scratch() .. "/link_bytes"
  shell.must("cc tests/release/link_bytes.c %s -o %s", sources, program)
  return (shell.must("%s < tests/release/0.1.0/vectors.txt", program))
end

describe("what release 0.1.0 offered to callers", function()
  it("still compiles and links, from the same headers", function()
    local result =
      build(recorded("api.txt") .. recorded("commands.txt"):gsub("^#.-\n", ""):gsub("[^\n]+", command_checks))
    assert.equal(0, result.status, result.err)
  end)

  it("would be missed if it changed", function()
    for _, broken in ipairs {
      "FUNCTION(bool, navtab_ias_in_range, (uint32_t))",
      "VALUE(NAVTAB_STALE, 1)",
      "MEMBER(navtab_store, max_age, uint16_t)",
      "extern const int navtab_gone;\nOBJECT(int, navtab_gone)",
    } do
      assert.equal(1, build(broken .. "\n").status, broken)
    end
  end)
end)

describe("the bytes of release 0.1.0", function()
  local expected = recorded("vectors.txt") .. recorded("frames.txt")

  it("come from its spec, fingerprint 950A4543 included", function()
    local folder = shell.bundle("--commands all --link all --text --spec " .. specs.FROZEN)
    assert.equal(expected, link_bytes(("-I%s %s/navtab.c"):format(folder, folder)))
    assert.matches("950A4543", expected)
  end)

  -- A new command changes the fingerprint, which is the last line, and breaks no promise.
  it("come from today's spec", function()
    local found = link_bytes(shell.INCLUDES .. " " .. LIBRARY)
    assert.equal(expected:match("^(.*\n).+"), found:match("^(.*\n).+"))
  end)
end)

describe("the columns of release 0.1.0", function()
  local model = specs.model(specs.edited())
  for name, columns in recorded("columns.txt"):gmatch("(%S+) (%S+)") do
    it("come first and in order for " .. name, function()
      local receiver = lists.index(model.receivers, "name")[name]
      local log = shell.write(shell.scratch() .. "/log", receiver.examples[1].input)
      assert.matches(
        "^" .. columns .. "[,\n]",
        (shell.must("%s convert --receiver %s %s", shell.NAVTAB, name, log))
      )
    end)
  end
end)

describe("a bundle of release 0.1.0", function()
  it("is still known by its banner, and found unedited", function()
    local folder = shell.scratch()
    shell.write(folder .. "/air.c", recorded("bundle.txt"))
    local report = shell.run("%s bundle --out %s --check --spec %s", shell.GEN, folder, specs.FROZEN).out
    assert.is_truthy(report:find("air.c: up to date") or report:find("air.c: stale"), report)
    assert.matches("air.h: missing", report)
  end)
end)
