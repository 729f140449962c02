-- Starting navtab-gen, starting a spec, and which spec is read.
local shell = require "tests.support.shell"

local function in_new_folder(format, ...)
  return shell.run('cd %s && gen() { %s "$@"; } && %s', shell.scratch(), shell.GEN, format:format(...))
end

describe("navtab-gen", function()
  it("runs through a chain of links", function()
    local result =
      in_new_folder("mkdir bin && ln -s %s far && ln -s ../far bin/near && bin/near --version", shell.GEN)
    assert.matches("^navtab%-gen %d", result.out)
  end)

  for words, prelude in pairs {
    ["this needs Lua 5.4, not Lua 5.3\n"] = '_VERSION = "Lua 5.3"',
    ["`luarocks install lyaml`\n"] = "package.loaded.yaml = {}",
    ["`luarocks install luafilesystem`\n"] = "package.preload.lfs = error",
  } do
    it("says: " .. words, function()
      local result = shell.run("lua5.4 -e %s %s --version", shell.quote(prelude), shell.GEN)
      assert.same({ 1, words }, { result.status, result.err:sub(-#words) })
    end)
  end
end)

describe("init", function()
  it("writes a spec that passes check, with the schema that it names", function()
    local result = in_new_folder("gen init a/b/ && gen check --spec a/b && test -f a/b/schemas/commands.json")
    assert.equal(0, result.status, result.err)
  end)

  it("never writes over a table", function()
    local result = in_new_folder("echo mine > commands.yml; gen init .; echo $?; ls")
    assert.equal("1\ncommands.yml\n", result.out)
  end)
end)

describe("the spec that is read", function()
  it("is named by every action", function()
    local actions =
      { "check", "generate", "generate --check", "bundle --out v", "python --out p", "wireshark --out w" }
    local script = "gen init mine 2>/dev/null && for it in '%s'; do gen $it --spec mine; done"
    local said = shell.lines(in_new_folder(script, table.concat(actions, "' '")).err)
    assert.equal(#actions, #said)
    for _, line in ipairs(said) do
      assert.matches("mine", line)
    end
  end)

  it("is named by diff, which may have had to look for it", function()
    local commit = "git init -q -b main && git add . && git -c user.name=a -c user.email=a@example.com commit -qm a"
    local result = in_new_folder("gen init old 2>/dev/null && %s && mv old new && gen diff main new", commit)
    assert.same({ out = "No changes.\n", err = "comparing main:old with new\n", status = 0 }, result)
  end)

  for setup, words in pairs {
    ["mkdir spec"] = "spec/commands.yaml.*cannot be read",
    ["ln -s gone spec"] = "spec is not a folder",
    ["gen init Spec"] = "give %-%-spec 'Spec'",
    ["gen init my-specs"] = "give %-%-spec 'my%-specs'",
    ["gen init ."] = "give %-%-spec '%.'",
  } do
    it("is not the shipped one after: " .. setup, function()
      local result = in_new_folder("%s && gen generate; echo $?; gen bundle --out generated; ls generated", setup)
      assert.equal("1\n", result.out)
      assert.matches(words, result.err)
    end)
  end
end)

describe("tool", function()
  it("leaves nothing behind if the compiler fails", function()
    local result =
      in_new_folder("gen init spec && mkdir tmp && TMPDIR=tmp CC=false gen tool --out it; echo $?; ls . tmp")
    assert.equal("1\n.:\nspec\ntmp\n\ntmp:\n", result.out)
    assert.matches("false did not build the program", result.err)
  end)
end)
