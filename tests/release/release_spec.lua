-- Holds the project to its releases. Each has a folder here that records what it offered, and never changes.
-- sources.tar.gz is `git archive` of the release's specs and, for 0.1.0, of its command.
local shell = require "tests.support.shell"
local specs = require "tests.support.specs"

local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local PREFIX = shell.scratch()
local LIBRARY = ("-I%s/include/navtab %s/lib/libnavtab.a"):format(PREFIX, PREFIX)
local CC = "cc -std=c99 -D_XOPEN_SOURCE=700 -Wall -Wextra -Werror"

shell.must("make -s install BUILD=%s PREFIX=%s -o all", shell.NAVTAB:match("^(.*)/"), PREFIX)

-- Each line of api.txt becomes a declaration that compiles and links only if the promise holds.
local CHECKS = [[
#define JOINED(a, b) a##b
#define NUMBERED(line) JOINED(check_, line)
#define CHECK NUMBERED(__COUNTER__)
#define FUNCTION(result, name, parameters) result(*CHECK) parameters = name;
#define VALUE(name, value) char CHECK[(name) == (value) ? 1 : -1];
#define CONSTANT(name) char CHECK[(name) + 1];
#define TYPE(name) name *CHECK;
#define MEMBER(owner, name, type) void CHECK(owner *it, type **out) { *out = &it->name; }
#define OBJECT(type, name) const type *CHECK = &name;
#include "navtab.h"
#include "navtab_posix.h"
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

-- The includes come last, so that every name has to be reached from navtab.h or navtab_posix.h.
local function build(checks)
  local folder = shell.scratch()
  local includes = table.concat(text.matches(checks, "#include.-\n"))
  local source = checks:gsub("#include.-\n", ""):gsub("MACRO%((.-)%)", "#ifndef %1\n#error %1 is gone\n#endif")
  shell.write(folder .. "/api.c", CHECKS .. source .. includes .. "int main(void) { return 0; }\n")
  return shell.run("%s %s/api.c %s -o %s/api", CC, folder, LIBRARY, folder)
end

local function link_bytes(sources)
  local program = shell.scratch() .. "/link_bytes"
  shell.must("cc tests/release/link_bytes.c %s -o %s", sources, program)
  return (shell.must("%s < tests/release/0.1.0/vectors.txt", program))
end

-- The links' bytes are the same in every release so far.
local LINK_BYTES = shell.read("tests/release/0.1.0/vectors.txt") .. shell.read("tests/release/0.1.0/frames.txt")

local function unpacked(release)
  local folder = shell.scratch()
  shell.must("tar xzf tests/release/%s/sources.tar.gz -C %s", release, folder)
  return folder
end

local function script(action, spec, name)
  local folder = shell.scratch()
  shell.must("%s %s --spec %s --out %s/%s", shell.GEN, action, spec, folder, name)
  return folder
end

-- For each record that lists words under headings: how to find today's words for a heading.
local OFFERED = {
  flags = function(command) return text.matches(shell.must("%s/bin/%s --help", PREFIX, command), "%-%-[%l-]+") end,
  headers = function() return text.words(shell.must("ls %s/include/navtab", PREFIX)) end,
  reachable = function(header)
    return text.matches(shell.must("cc -E -P -xc %s/include/navtab/%s", PREFIX, header), "[%w_]+")
  end,
  bundles = function(options, sources)
    local header = shell.read(shell.bundle(("%s --spec %s/spec"):format(options, sources)) .. "/navtab.h")
    return text.matches(header:gsub("/%*.-%*/", ""), "[%w_]+")
  end,
  python = function(spec, sources)
    local folder = script("python", sources .. "/" .. spec, "navtab.py")
    return text.words(shell.must("PYTHONPATH=%s python3 -B tests/release/python_names.py", folder))
  end,
  dissector = function(spec, sources)
    local folder = script("wireshark", sources .. "/" .. spec, "navtab.lua")
    return text.words(
      shell.must("tshark -G fields -X lua_script:%s/navtab.lua | grep navtab | cut -f3,4 | tr '\\t' :", folder)
    )
  end,
}

for _, release in ipairs { "0.1.0", "0.2.0" } do
  local sources = unpacked(release)

  local function recorded(name)
    local path = ("tests/release/%s/%s.txt"):format(release, name)
    return shell.exists(path) and shell.read(path) or ""
  end

  describe("release " .. release, function()
    it("has its C names still, with their types and values", function()
      local result =
        build(recorded("api") .. recorded("commands"):gsub("^#.-\n", ""):gsub("[^\n]+", command_checks))
      assert.equal(0, result.status, result.err)
    end)

    for record, offered in pairs(OFFERED) do
      for heading, words in recorded(record):gmatch("== ([^\n]+)\n([^=]+)") do
        it(("has its names still, by #%s: %s"):format(record, heading), function()
          local is_offered = lists.set(offered(heading, sources))
          assert.same({}, lists.filter(text.words(words), function(word) return not is_offered[word] end))
        end)
      end
    end

    for spec, fingerprint in recorded("fingerprints"):gmatch("(%S+) (%x+)") do
      it(("opens its %s whole, with the fingerprint %s"):format(spec, fingerprint), function()
        local module = script("python", sources .. "/" .. spec, "navtab.py")
        local found, warnings =
          shell.must("cd %s && python3 -Bc 'import navtab; print(f\"{navtab.fingerprint:08X}\")'", module)
        assert.same({ fingerprint .. "\n", "" }, { found, warnings })
      end)
    end

    it("gets the same bytes on both links from its spec", function()
      local folder = shell.bundle(("--commands all --link all --text --spec %s/spec"):format(sources))
      assert.equal(LINK_BYTES, link_bytes(("-I%s %s/navtab.c"):format(folder, folder)))
    end)

    it("has its columns first and in order", function()
      local receivers = lists.index(specs.model(specs.in_folder(sources .. "/spec")).receivers, "name")
      for name, columns in recorded("columns"):gmatch("(%S+) (%S+)") do
        local log = shell.write(sources .. "/log", receivers[name].examples[1].input)
        assert.matches(
          "^" .. columns .. "[,\n]",
          (shell.must("%s convert --receiver %s %s", shell.NAVTAB, name, log))
        )
      end
    end)

    it("made bundles that are found unedited and stale, and can be updated", function()
      local folder = shell.scratch()
      local function gen(action) return shell.run("cd %s && %s bundle --out . %s", folder, shell.GEN, action) end
      shell.must("git init -q %s", folder)
      shell.write(folder .. "/air.c", recorded("bundle/air.c"))
      shell.write(folder .. "/air.h", recorded("bundle/air.h"))
      assert.matches("air.c: stale: [^\n]*navtab %(from " .. release .. " to .*air.h: stale", gen("--check").out)
      assert.not_matches("warning", gen("--update --stock-spec").err)
      assert.matches(
        "bundle --out :/ --stock-spec --commands IAS --prefix air\n",
        shell.read(folder .. "/air.c"),
        1,
        true
      )
      assert.equal(0, gen("--check").status)
    end)
  end)
end

describe("a bundle of 0.1.0, whose banner names no spec,", function()
  it("is updated from ./spec only if that has the same fingerprint", function()
    local folder = unpacked("0.1.0")
    local function update() return shell.run("cd %s && %s bundle --out . --update", folder, shell.GEN) end
    shell.must("cp tests/release/0.1.0/bundle/air.c.txt %s/air.c", folder)
    shell.must("cd %s && sed -i.old 's/byte_order: big/byte_order: little/' spec/commands.yaml", folder)
    assert.matches("came from another spec", update().err)
    shell.must("cd %s && mv spec/commands.yaml.old spec/commands.yaml", folder)
    assert.equal(0, update().status)
  end)
end)

describe("a spec of 0.2.0 with names that navtab has taken since", function()
  local PROGRAM = "tests/release/namesakes/program.c"

  it("keeps them in a bundle, beside navtab's own", function()
    local folder = shell.bundle("--spec tests/release/namesakes --commands all --receivers all --link device,host")
    shell.must("%s -I%s %s %s/navtab.c -o %s/program", CC, folder, PROGRAM, folder, folder)
    assert.equal("07 01 00 02\n", (shell.must("%s/program", folder)))
    assert.matches("navtab_host_state_ navtab_host_step(", shell.read(folder .. "/navtab.h"), 1, true)
  end)

  it("keeps them in the library", function()
    local folder = shell.scratch()
    shell.must("%s generate --spec tests/release/namesakes --out %s", shell.GEN, folder)
    shell.must("%s -I%s -I%s/include/navtab %s %s/*.c -o %s/program", CC, folder, PREFIX, PROGRAM, folder, folder)
    assert.equal("07 01 00 02\n", (shell.must("%s/program", folder)))
  end)
end)

describe("today's library", function()
  it("would be caught if it lost or changed a name", function()
    for _, broken in ipairs {
      "FUNCTION(bool, navtab_ias_in_range, (uint32_t))",
      "VALUE(NAVTAB_STALE, 1)",
      "MEMBER(navtab_store, max_age, uint16_t)",
      "MACRO(NAVTAB_GONE)",
      "extern const int navtab_gone;\nOBJECT(int, navtab_gone)",
    } do
      assert.equal(1, build(broken .. "\n").status, broken)
    end
  end)

  -- A new command changes the fingerprint, which is the last line, and breaks no promise.
  it(
    "sends the released bytes",
    function() assert.equal(LINK_BYTES:match("^(.*\n).+"), link_bytes(LIBRARY):match("^(.*\n).+")) end
  )

  it("builds the command of 0.1.0, which converts a log", function()
    local sources = unpacked("0.1.0")
    shell.must("%s %s/tools/*.c %s -o %s/navtab", CC, sources, LIBRARY, sources)
    assert.matches(
      "^STIM,GSP\n09:41:10,",
      (shell.must("%s/navtab convert --fields STIM,GSP tests/samples/synthetic-flight.nmea", sources))
    )
  end)

  it("gives what the scanning helpers of 0.1.0 gave", function()
    local program = shell.scratch() .. "/helpers"
    shell.must("%s tests/release/helpers.c %s -o %s", CC, LIBRARY, program)
    assert.equal("7 5 0\n3 -3 1431655765\n1 0\n", (shell.must(program)))
  end)
end)
