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

  it("offers no text where no command has a type, and says so", function()
    local folder = shell.scratch()
    local choices = "--spec examples/devices/pzem-004t --link device --text"
    local err = select(2, shell.must("%s bundle --out %s %s", shell.GEN, folder, choices))
    assert.matches("warning: %-%-text adds nothing", err)
    assert.not_matches("command_by", shell.read(folder .. "/navtab.h") .. shell.read(folder .. "/navtab.c"))
  end)

  it("is refused if it would hold no command", function()
    local result = shell.run("%s bundle --out %s --commands none" .. FROZEN, shell.GEN, shell.scratch())
    assert.same(
      { 2, "navtab-gen: a bundle needs a command; add one to --commands\n" },
      { result.status, result.err }
    )
  end)

  it("takes a receiver by its name before another by its alias", function()
    local files = specs.edited()
    files["receivers/sh.yaml"], files["receivers/king.yaml"] = files["receivers/king.yaml"], nil
    files["receivers/air.yaml"], files["receivers/shadin.yaml"] = files["receivers/shadin.yaml"], nil
    local header = shell.read(shell.bundle("--receivers sh --spec " .. specs.save(files)) .. "/navtab.h")
    assert.matches("navtab_receiver_sh;", header)
  end)

  it("runs the manual's first program", function()
    local code, command, output =
      shell.read("docs/firmware.md"):match("```c\n(.-)```.-```console\n%$ (.-)\n(.-)```")
    local folder = shell.scratch()
    shell.write(folder .. "/first.c", code)
    local make = shell.GEN .. code:match("navtab%-gen( bundle.-) %*/")
    assert.equal(output, (shell.must("cd %s && %s && %s", folder, make, command)))
  end)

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

  for choices, most in pairs { ["--commands GSP"] = 120, ["--commands LAT,GSP --link framed-host"] = 900 } do
    it(("has at most %d lines: %s"):format(most, choices), function()
      local lines = #shell.lines(shell.must("cat %s/*", bundle(choices)))
      assert.is_true(lines <= most, lines .. " lines")
    end)
  end

  it("has its internals in the .c, and the functions to call at the top of the header", function()
    local folder = bundle("--commands LAT,GSP --receivers nmea")
    local header, source = shell.read(folder .. "/navtab.h"), shell.read(folder .. "/navtab.c")
    assert.matches("navtab_feed%(&parser, &navtab_receiver_nmea.*navtab_NAME_get%(%)", header:match("^(.-)\n#"))
    for _, internal in ipairs {
      "navtab_slot_decode",
      "NAVTAB_SLOT_HELD",
      "NAVTAB_FOLDED",
      "struct navtab_receiver {",
    } do
      assert.is_nil(header:find(internal, 1, true), internal)
      assert.matches(internal, source, 1, true)
    end
    assert.is_nil(source:find("navtab_take_words"))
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
      ("navtab [%%d.]+, from the spec with fingerprint %08X"):format(specs.model(specs.edited()).fingerprint),
      before
    )
    shell.must("cd %s && rm air.* && %s/generator/%s", folder, shell.ROOT, before:match("navtab%-gen bundle[^\n]*"))
    assert.equal(before, shell.read(folder .. "/air.h"))
  end)

  it("is remade in place from any folder, whatever its paths hold", function()
    local top = shell.scratch() .. "/it's a */ ??/ $HOME"
    local out, spec = top .. "/out", top .. "/spec"
    shell.must("mkdir -p %s && cp -R tests/specs/air-data %s", shell.quote(top), shell.quote(spec))
    shell.must("cd %s && echo Ours > notice && %s bundle --out out --notice notice", shell.quote(top), shell.GEN)
    local before = shell.read(out .. "/navtab.h")
    local command = shell.ROOT .. "/generator/" .. before:match("navtab%-gen bundle[^\n]*")
    shell.must("rm -r %s && cd %s && %s && %s --check", shell.quote(out), shell.scratch(), command, command)
    assert.equal(before, shell.read(out .. "/navtab.h"))
    shell.must("cd %s && %s bundle --out . --check && cc %s -c navtab.c", shell.quote(out), shell.GEN, STRICT)
  end)

  it("names its places from the top of a repository, and so is the same in every clone", function()
    local first, second = shell.scratch(), shell.scratch() .. "/clone"
    shell.must("git init -q %s && cp -R tests/specs/air-data %s/table", first, first)
    shell.must("cd %s/table && %s bundle --out ../fw/./none/../vendor --spec .", first, shell.GEN)
    local before = shell.read(first .. "/fw/vendor/navtab.h")
    local command = before:match("navtab%-gen (bundle[^\n]*)")
    assert.equal("bundle --out :/fw/vendor --spec :/table --prefix navtab", command)
    shell.must("mv %s %s && %s bundle --out %s/fw/vendor --check", first, second, shell.GEN, second)
    shell.must("cd %s/fw && rm -r vendor && %s %s", second, shell.GEN, command)
    assert.equal(before, shell.read(second .. "/fw/vendor/navtab.h"))
    assert.matches("top of a git repository", shell.run("cd %s && %s %s", shell.scratch(), shell.GEN, command).err)
  end)

  it("remembers that it came from the stock spec, even beside another", function()
    local folder = shell.scratch()
    shell.must("cd %s && %s bundle --out v --commands GSP && mkdir spec", folder, shell.GEN)
    shell.must(
      "cp tests/specs/air-data/commands.yaml %s/spec && cd %s && %s bundle --out v --check",
      folder,
      folder,
      shell.GEN
    )
  end)

  it("has the owner's notice atop each file, and is stale when that changes", function()
    local notice =
      shell.write(shell.scratch() .. "/NOTICE", "SPDX-License-Identifier: X\r\n\r\n  (c) navtab_ */ /* ??/\n")
    local folder = bundle("--commands IAS --with-tests --prefix air --notice " .. notice)
    for _, name in ipairs { "air.c", "air.h", "air_tests.c" } do
      local top = shell.read(folder .. "/" .. name):match("^(.-)/%* A bundle")
      assert.equal("/* SPDX-License-Identifier: X\n *\n *   (c) navtab_ * / / * ?? /\n */\n", top)
    end
    local function check() return shell.run("%s bundle --out %s --check", shell.GEN, folder).out end
    shell.must("cd %s && cc %s -c air.c && sed -i s/X/Y/ air.c", folder, STRICT)
    assert.matches("air.c: edited.*air.h: up to date", check())
    shell.write(notice, "/* Another\n * owner */\n")
    assert.matches("air.h: stale", check())
    assert.matches(
      "^/%* Another\n %* owner\n %*/\n",
      shell.read(bundle("--commands IAS --notice " .. notice) .. "/navtab.c")
    )
  end)

  it("is not made with a notice that is missing, empty or no text", function()
    local folder = shell.scratch()
    for words, content in pairs { ["cannot read"] = false, ["is empty"] = " \n", ["not plain text"] = "a\0b" } do
      local notice = content and shell.write(shell.scratch() .. "/notice", content) or folder .. "/none"
      assert.matches(
        words,
        shell.run("%s bundle --out %s --commands IAS --notice %s", shell.GEN, folder, notice).err
      )
    end
    assert.equal("", (shell.must("ls %s", folder)))
  end)

  it("takes comments above its banner for the user's own, and code there for an edit", function()
    local folder = bundle("--commands IAS")
    shell.must(
      "cd %s && sed -i '1i // SPDX-License-Identifier: X' navtab.h && sed -i '1i int mine;' navtab.c",
      folder
    )
    assert.matches("c: edited.*h: up to date", shell.run("%s bundle --out %s --check", shell.GEN, folder).out)
    shell.must("%s bundle --out %s --commands OAT %s", shell.GEN, folder, FROZEN)
    assert.matches("^// SPDX%-License%-Identifier: X\n/%* A bundle.*OAT", shell.read(folder .. "/navtab.h"))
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
    ["--prefix time"] = "would hide the system's <time.h>",
    ["--prefix stdint"] = "would hide the system's <stdint.h>",
    ["--prefix take --link framed-host"] = "two things the name take_entry",
    ["--stock-spec"] = "not both",
    ["--check --update"] = "not both",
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

describe("remaking a bundle", function()
  local function gen(folder, arguments)
    return shell.run("cd %s && %s bundle --out . %s", folder, shell.GEN, arguments)
  end

  local function command_in(path) return shell.read(path):match("navtab%-gen bundle [^\n]-(%-%-commands[^\n]*)") end

  it("with --update keeps the spec, the notice and the choices of each bundle in the folder", function()
    local spec = specs.save(specs.edited())
    local notice = shell.write(spec .. "/NOTICE", "Ours\n")
    local folder = shell.bundle(("--spec %s --notice %s --commands WSP --float --prefix air"):format(spec, notice))
    gen(folder, "--commands GSP --prefix gps --spec " .. spec)
    shell.must("sed -i 's/range: .0, 500./range: [0, 499]/' %s/commands.yaml", spec)
    local result = gen(folder, "--update")
    assert.same({ 0 }, { result.status, result.err:match("warning.*") })
    assert.matches("^/%* Ours.*air_wsp_to_units.*", shell.read(folder .. "/air.h"))
    assert.matches("WSP_MAX 4990", shell.read(folder .. "/air.h"))
    assert.equal(0, gen(folder, "--check").status)
    assert.matches("2 bundles; say with %-%-prefix", gen(folder, "--update --text").err)
  end)

  it("with --update changes only the options that are given", function()
    local folder = bundle("--commands IAS,OAT --float")
    assert.not_matches("warning", gen(folder, "--update --text").err)
    assert.matches("no longer has %-%-commands OAT\n", gen(folder, "--update --commands ias,GSP").err)
    assert.equal("--commands ias,GSP --float --text --prefix navtab", command_in(folder .. "/navtab.c"))
  end)

  it("with --update needs a bundle whose options are known", function()
    assert.matches("there is no bundle", gen(shell.scratch(), "--update").err)
    local folder = bundle("--commands IAS --float")
    shell.must("sed -i 's/ --float/ --later/' %s/*", folder)
    assert.matches("has %-%-later, which this navtab lacks", gen(folder, "--update").err)
    shell.must("sed -i 's/ --later/ --link/' %s/*", folder)
    assert.matches("there is no bundle", gen(folder, "--update").err)
    assert.matches("navtab.c was edited", gen(folder, "--commands IAS").err)
  end)

  it("says which earlier options it drops", function()
    local folder = bundle("--commands IAS,OAT --link raw-host --float")
    assert.matches(
      "no longer has --commands OAT --link raw-host --float --spec ",
      gen(folder, "--commands IAS --stock-spec").err,
      1,
      true
    )
    assert.not_matches("warning", gen(folder, "--commands all --stock-spec").err)
  end)

  it("keeps each edited file beside the new one, even one that it no longer writes", function()
    local folder = bundle("--commands IAS --with-tests")
    shell.must("cd %s && cp navtab.c backup.c && echo 'int first;' | tee -a navtab.c >> navtab_tests.c", folder)
    local edited = shell.read(folder .. "/navtab.c")
    assert.matches(
      "navtab.c was edited; your version is kept as ./navtab.c.edited\n.*navtab_tests.c.edited\n",
      gen(folder, "--commands IAS" .. FROZEN).err
    )
    shell.must("cd %s && echo 'int second;' >> navtab.c", folder)
    assert.matches("kept as ./navtab.c.edited%-2\n", gen(folder, "--update").err)
    assert.equal(edited, shell.read(folder .. "/navtab.c.edited"))
    assert.equal(
      "backup.c navtab.c navtab.c.edited navtab.c.edited-2 navtab.h navtab_tests.c.edited\n",
      (shell.must("cd %s && echo *", folder))
    )
    assert.equal(0, gen(folder, "--check").status)
  end)

  it("as an Arduino library follows its choices, and keeps an edited sketch", function()
    local folder = bundle("--arduino --commands LAT,LON --receivers nmea --with-tests --prefix gps")
    local function listing() return (shell.must("cd %s && echo $(find * -type f -o -empty | sort)", folder)) end
    assert.equal(
      "examples/Position/Position.ino extras/gps_tests.c library.properties src/gps.c src/gps.h\n",
      listing()
    )
    assert.matches("^name=gps\n", shell.read(folder .. "/library.properties"))
    assert.equal(0, gen(folder, "--check").status)
    assert.matches("Position.ino: missing", gen(shell.scratch(), "--check --arduino --receivers nmea").out)
    assert.not_matches("edited", gen(folder, "--update --commands GSP").err)
    shell.must("echo '// mine' >> %s/examples/Receiver/Receiver.ino", folder)
    assert.matches("Receiver.ino: edited", gen(folder, "--check").out)
    gen(folder, "--update")
    assert.equal(
      "examples/Receiver/Receiver.ino examples/Receiver/Receiver.ino.edited extras/gps_tests.c library.properties "
        .. "src/gps.c src/gps.h\n",
      listing()
    )
    assert.matches("library.properties is there already", gen(folder, "--arduino --commands IAS --prefix air").err)
  end)

  it("is asked for by --check, which says what changed", function()
    local folder = bundle("--commands WSP")
    local function cause(more) return gen(folder, "--check " .. more).out:match("navtab.h: stale: (.-) changed\n") end
    local function spec(old, new) return " --spec " .. specs.save(specs.edited { "commands.yaml", old, new }) end
    assert.equal("the spec", cause(spec("[0, 500]", "[0, 400]")))
    assert.equal("the choices", cause("--commands WSP,WDR"))
    assert.equal("the notice", cause("--notice " .. shell.write(folder .. "/NOTICE", "Ours")))
    assert.equal("the spec and the choices", cause("--float" .. spec("byte_order: big", "byte_order: little")))
  end)
end)

describe("./spec", function()
  it("is never passed over because its table is misnamed", function()
    local folder = shell.scratch()
    shell.must("mkdir %s/spec && cp tests/specs/air-data/commands.yaml %s/spec/commands.yml", folder, folder)
    for _, action in ipairs { "check", "generate", "bundle --out v" } do
      local result = shell.run("cd %s && %s %s", folder, shell.GEN, action)
      assert.equal(1, result.status)
      assert.matches("spec/commands.yaml.*cannot be read", result.err)
    end
  end)

  it("may be another tool's, and then the stock spec is used, and said to be", function()
    local _, said =
      shell.must("cd %s && mkdir spec && touch spec/my_spec.rb && %s check", shell.scratch(), shell.GEN)
    assert.matches("the one that came with navtab", said)
  end)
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
