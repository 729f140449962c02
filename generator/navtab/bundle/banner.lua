-- The top of a bundle's files: the owner's notice, where they came from, and a checksum that shows an edit.
local text = require "navtab.util.text"
local version = require "navtab.util.version"

local banner = {}

local TEMPLATE = [[
/* A bundle of navtab ${version}, from the spec with fingerprint ${fingerprint}. Do not edit.
 * To remake it, run this in any folder${where}:
 *     navtab-gen bundle ${places} ${choices}
 * With --check added, that tells whether it is stale or was edited.
 * Checksum: ]]

---@class Origin
---@field notice string a comment with its line end, or nothing
---@field fingerprint integer
---@field places string the arguments that name files and folders
---@field choices string the other arguments

---@param body string
---@param origin Origin
---@return string
function banner.add(body, origin)
  local top = origin.notice
    .. text.fill(TEMPLATE, {
      version = version.text,
      fingerprint = ("%08X"):format(origin.fingerprint),
      where = origin.places:find("^%-%-out '?:/") and " of the repository" or "",
      places = origin.places,
      choices = origin.choices,
    })
  local rest = " */\n" .. body
  return ("%s%08X%s"):format(top, text.hash(top .. rest), rest)
end

local COMMAND = "/%* A bundle of navtab [^\n]*\n[^\n]*\n %*     navtab%-gen bundle ([^\r\n]*)"

---@param content string
---@return string? arguments nil if this is no bundle
function banner.arguments(content) return content:match(COMMAND) end

---@param content string
---@return boolean
local function is_intact(content)
  local start = content:find(COMMAND)
  local first, checksum, after = content:match("\n %* Checksum: ()(%x+)()", start)
  return first ~= nil and text.hash(content:sub(1, first - 1) .. content:sub(after)) == tonumber(checksum, 16)
end

---Comments that were put above a bundle, such as an SPDX line, are the user's own and no edit.
---@param content string
---@return string? own those comments; nil if the file was edited
function banner.own_comments(content)
  local start = content:find(COMMAND)
  local at = start and 1
  while at and at <= start do
    if is_intact(content:sub(at)) then return content:sub(1, at - 1) end
    at = content:match("^%s+()", at) or content:match("^//[^\n]*()", at) or content:match("^/%*.-%*/()", at)
  end
  return nil
end

return banner
