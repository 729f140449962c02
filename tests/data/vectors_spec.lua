-- Every line of the file that VECTORS names: a mnemonic, a value and its bytes, between tabs.
local shell = require "tests.support.shell"

local path = os.getenv("VECTORS") or ""
assert(shell.exists(path), "name a file of vectors: make test-vectors VECTORS=FILE")

local function navtab(action, mnemonic, argument)
  local result = shell.run("%s %s %s %s", shell.NAVTAB, action, mnemonic, shell.quote(argument))
  return result.status == 0 and result.out:match("^%S+") or result.status
end

local count = 0
for line in shell.read(path):gmatch("[^\n]+") do
  local mnemonic, value, bytes = line:match("^(%w+)\t(%S+)\t(%w+)")
  if not line:find("^#") then
    count = count + 1
    it(line, function()
      if value == "refuse" then return assert.equal(1, navtab("decode", mnemonic, bytes)) end
      assert.equal(bytes == "refuse" and 1 or bytes, navtab("encode", mnemonic, value))
      if bytes ~= "refuse" then
        assert.equal(bytes, navtab("encode", mnemonic, navtab("decode", mnemonic, bytes)))
      end
    end)
  end
end
assert(count > 0, path .. " has no vectors")
