-- The JSON Schemas, run by python3-jsonschema, and the generator agree on which files are well formed.
local json = require "dkjson"
local shell = require "tests.support.shell"
local specs = require "tests.support.specs"

local Problems = require "navtab.load.problems"
local language = require "navtab.language"
local lists = require "navtab.util.lists"
local shape = require "navtab.load.shape"
local yaml = require "navtab.load.yaml"

local TRUTHS = { ["true"] = true, ["false"] = false }

-- What an editor sees. `slots` gains each place that holds a value.
local function to_data(node, slots)
  if node.text then
    if node.plain and TRUTHS[node.text] ~= nil then return TRUTHS[node.text] end
    return node.plain and tonumber(node.text) or node.text
  end
  local data = setmetatable({}, { __jsontype = node.items and "array" or "object" })
  for index, child in ipairs(node.items or node.pairs) do
    local key = node.items and index or child.key.text
    data[key] = to_data(child.value or child, slots)
    table.insert(slots, { data, key })
  end
  return data
end

local function generator_accepts(kind, source)
  local problems = Problems.new()
  shape.read(language[kind], yaml.parse("file", source, problems), "the file", problems)
  return problems.errors == 0
end

local ODD_VALUES = {
  0,
  1,
  -1,
  2.5,
  300,
  1 << 40,
  "",
  "x",
  "1Ah",
  "010",
  "1/3",
  "Not a word",
  true,
  json.null,
  {},
  { 1, 2 },
  { "A" },
  { name = "x" },
  ("x"):rep(1001),
}

local function damage(slots)
  local data, key = table.unpack(slots[math.random(#slots)])
  local how = math.type(key) and 1 or math.random(4)
  key = how == 4 and "colour" or key
  local kept = data[key]
  data[key] = how ~= 3 and ODD_VALUES[math.random(#ODD_VALUES)] or nil
  return function() data[key] = kept end
end

describe("the schemas", function()
  it("are up to date", function()
    local folder = shell.scratch()
    assert.equal("", (shell.must("%s schema --out %s && diff -r %s spec/schemas", shell.GEN, folder, folder)))
  end)

  local files = specs.edited()
  for _, kind in ipairs(lists.keys(language)) do
    it("give the generator's verdicts on " .. kind .. " files", function()
      math.randomseed(1)
      local folder, expected, arguments = shell.scratch(), {}, {}
      local paths = lists.filter(lists.keys(files), function(path) return path:find("^" .. kind) end)
      for _, path in ipairs(paths) do
        local slots = {}
        local data = to_data(yaml.parse(path, files[path], Problems.new()), slots)
        for round = 0, 150 // #paths do
          local undo = round > 0 and damage(slots)
          local name, source = #arguments .. ".json", json.encode(data, { indent = true }):gsub('":', '": ')
          shell.write(folder .. "/" .. name, source)
          expected[name] = generator_accepts(kind, source)
          table.insert(arguments, "-i " .. name)
          assert(expected[name] or round > 0, path)
          if undo then undo() end
        end
      end
      local passed = shell.run(
        "cd %s && /usr/bin/jsonschema --output pretty %s %s/spec/schemas/%s.json",
        folder,
        table.concat(arguments, " "),
        shell.ROOT,
        kind
      ).out
      local refused = 0
      for name, verdict in pairs(expected) do
        assert.equal(verdict, passed:find("(" .. name .. ")", 1, true) ~= nil, name)
        refused = refused + (verdict and 0 or 1)
      end
      assert.is_true(refused > 50 and #arguments - refused > 10)
    end)
  end
end)
