local shell = require "tests.support.shell"
local specs = require "tests.support.specs"

local STRICT = "-std=c99 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wdouble-promotion -Wcast-align -Werror"

local FROZEN = " --spec " .. specs.FROZEN

local function bundle(choices) return shell.bundle(choices .. FROZEN) end

describe("a bundle", function()
  for _, choices in ipairs {
    "--commands IAS",
    "--commands lat,0x02,17h --text --float",
    "--commands FLAT,RTIM --link raw-host,framed-host",
    "--commands GSP --receivers sh,nmea --link framed-interface --both-divisors",
    "--receivers nmea --messages gga,RMC --link raw-interface",
    "--commands DLAT,FALT --receivers tsip,taip --text",
    "--commands AROLL,WR2 --receivers applanix,arnav",
  } do
    it("builds alone and passes its own tests: " .. choices, function()
      local folder = bundle(choices .. " --with-tests --prefix fw")
      assert.equal("fw.c\nfw.h\nfw_tests.c\n", (shell.must("ls %s", folder)))
      assert.matches(
        "100%%",
        (
          shell.must(
            "cd %s && cc -c fw.c && cc %s -Os -c fw.c && cc %s fw.o fw_tests.c "
              .. "$(pkg-config --libs check) -lm && ./a.out",
            folder,
            STRICT,
            STRICT
          )
        )
      )
    end)
  end

  it("needs nothing from a library, and has no mutable data", function()
    local folder = bundle("--commands all --receivers all --link all --text")
    local symbols =
      shell.must("cd %s && cc -ffreestanding -fno-stack-protector -fno-pic -Os -c navtab.c && nm navtab.o", folder)
    assert.is_nil(symbols:gsub(" U mem[cs][pe][yt]\n", ""):match(" [UBbDd] %S+"))
  end)

  it("holds only what was asked for", function()
    local code = shell.must("cat %s/*", bundle("--commands IAS,OAT --receivers shadin")):gsub("/%*.-%*/", "")
    for _, word in ipairs {
      "double",
      "NAVTAB_LAT_",
      "navtab_crc32c",
      "navtab_print_",
      "Indicated air",
      "navtab_framer_sentences(",
    } do
      assert.is_nil(code:find(word, 1, true), word)
    end
    assert.matches("#define NAVTAB_LARGEST_SIZE 4\n", code)
  end)

  it("links beside another with a different prefix", function()
    local folder = bundle("--receivers nmea --link all --text --float --prefix gps")
    shell.must(
      "%s bundle --out %s --receivers nmea,shadin --link all --text --float --prefix air" .. FROZEN,
      shell.GEN,
      folder
    )
    shell.write(
      folder .. "/main.c",
      [[
#include "air.h"
#include "gps.h"
int main(void) {
    return !(air_command_by_mnemonic("IAS") && !gps_command_by_mnemonic("IAS") &&
             sizeof(gps_store) < sizeof(air_store));
}
]]
    )
    assert.equal(0, shell.run("cd %s && cc %s *.c && ./a.out", folder, STRICT).status)
  end)

  it("is remade by the command in its banner", function()
    local folder = bundle("--commands 'IAS, OAT' --float --prefix air")
    local before = shell.read(folder .. "/air.h")
    assert.matches(
      ("navtab 0%%.1%%.0, from the spec with fingerprint %08X"):format(specs.model(specs.edited()).fingerprint),
      before
    )
    shell.must(
      "cd %s && rm air.* && %s/generator/%s",
      folder,
      shell.ROOT,
      before:match("navtab%-gen bundle[^\n]*") .. FROZEN
    )
    assert.equal(before, shell.read(folder .. "/air.h"))
  end)

  it("is found up to date, stale, edited or missing", function()
    local folder = bundle("--commands WSP --link raw-interface")
    local function check(more)
      local result = shell.run("%s bundle --out %s --check %s", shell.GEN, folder, more or FROZEN)
      return result.status .. result.out:gsub("[^\n]*/navtab%.(.): (%a+)[^\n]*\n", " %1 %2")
    end
    assert.equal("0 c up h up", check())
    assert.equal(
      "1 c stale h stale",
      check("--spec " .. specs.save(specs.edited { "commands.yaml", "[0, 500]", "[0, 400]" }))
    )
    assert.equal("1 c stale h stale", check("--commands WSP,WDR" .. FROZEN))
    shell.must("sed -i 's/$/\\r/' %s/navtab.c && sed -i 's/5000/5001/' %s/navtab.h", folder, folder)
    assert.equal("1 c up h edited", check())
    os.remove(folder .. "/navtab.c")
    assert.equal("1 c missing h edited", check())
  end)

  it("loses its tests when it is remade without them", function()
    local folder = bundle("--commands IAS,OAT --with-tests")
    shell.must("%s bundle --out %s --commands IAS %s", shell.GEN, folder, FROZEN)
    assert.equal("navtab.c\nnavtab.h\n", (shell.must("ls %s", folder)))
  end)

  it("never replaces a file that is not a bundle", function()
    local folder = shell.scratch()
    shell.write(folder .. "/gps.c", "int mine;\n")
    assert.equal(1, shell.run("%s bundle --out %s --prefix gps", shell.GEN, folder).status)
    assert.equal("int mine;\n", (shell.must("cat %s/*", folder)))
  end)

  for choices, words in pairs {
    ["--commands IAZ"] = "did you mean 'IAS'",
    ["--receivers nema"] = "there is no receiver",
    ["--link raw"] = "raw%-host or raw%-interface",
    ["--prefix 9x"] = "the prefix '9x' is not usable",
    ["--commands IAS --receivers nmea"] = "feeds none of the chosen commands",
    ["--commands COUNTER"] = "besides the counters",
    ["--receivers nmea --messages GSV"] = "no message 'GSV'",
  } do
    it("is refused: " .. choices, function()
      local result = shell.run("%s bundle --out %s %s", shell.GEN, shell.scratch(), choices .. FROZEN)
      assert.equal(2, result.status)
      assert.matches(words, result.err)
    end)
  end
end)

describe("generated headers", function()
  it("refuse a runtime of another version", function()
    local folder = shell.scratch()
    shell.must(
      "cp runtime/core/*.h %s && sed -i 's/\\(RUNTIME_VERSION\\) .*/\\1 1/' %s/navtab_base.h",
      folder,
      folder
    )
    assert.matches(
      "generated for the runtime of navtab",
      shell.run("cc -fsyntax-only -I%s generated/navtab_codecs.h", folder).err
    )
  end)
end)
