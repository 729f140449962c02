-- The top of a bundle's files: where they came from, and a checksum that shows an edit.
local text = require "navtab.util.text"
local version = require "navtab.util.version"

local banner = {}

local TEMPLATE = [[
/* A bundle of navtab ${version}, from the spec with fingerprint ${fingerprint}. Do not edit.
 * To remake it, run this here, adding --spec if the spec is your own:
 *     navtab-gen bundle --out . ${arguments}
 * `navtab-gen bundle --out . --check` tells whether it is stale or was edited.
 * Checksum: ]]

---@param body string
---@param fingerprint integer
---@param arguments string
---@return string
function banner.add(body, fingerprint, arguments)
  local top = text.fill(
    TEMPLATE,
    { version = version.text, fingerprint = ("%08X"):format(fingerprint), arguments = arguments }
  )
  local rest = " */\n" .. body
  return ("%s%08X%s"):format(top, text.hash(top .. rest), rest)
end

---@param content string
---@return string? arguments nil if this is no bundle
function banner.arguments(content) return content:match("\n %*     navtab%-gen bundle %-%-out %. ([^\r\n]*)") end

---@param content string
---@return boolean
function banner.is_intact(content)
  local top, checksum, rest = content:match("^(.-\n %* Checksum: )(%x+)(.*)$")
  return top ~= nil and text.hash(top .. rest) == tonumber(checksum, 16)
end

return banner
