-- The top of a bundle's C files: the owner's notice, where they came from, and checksums that show an edit.
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"
local version = require "navtab.util.version"

local banner = {}

local TEMPLATE = [[
/* A bundle of navtab ${version}, from the spec with fingerprint ${fingerprint}. Do not edit.
 * To remake it, run this in any folder${where}:
 *     navtab-gen bundle ${places} ${choices}
 * With --check added, that tells whether it is stale or was edited.
${companions} * Checksum: ]]

---@class Origin
---@field notice string a comment with its line end, or nothing
---@field fingerprint integer
---@field places string the arguments that name files and folders
---@field choices string the other arguments
---@field companions table<string, string> the bundle's files that have no banner, by path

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
      companions = lists.join(
        lists.keys(origin.companions),
        "",
        function(path) return (" * Checksum of %s: %08X\n"):format(path, text.hash(origin.companions[path])) end
      ),
    })
  local rest = " */\n" .. body
  return ("%s%08X%s"):format(top, text.hash(top .. rest), rest)
end

local FIRST_LINES =
  "()/%* A bundle of navtab ([^,\n]*), [^\n]-fingerprint (%x+)[^\n]*\n[^\n]*\n %*     navtab%-gen bundle ([^\n]*)"

---Comments that were put above a bundle, such as an SPDX line, are the user's own and no edit.
---@param content string
---@param start integer of the banner
---@return integer? first where what the checksum covers begins; nil if the file was edited
local function checked_from(content, start)
  local first, checksum, after = content:match("\n %* Checksum: ()(%x+)()", start)
  local at = first and 1
  while at and at <= start do
    if text.hash(content:sub(at, first - 1) .. content:sub(after)) == tonumber(checksum, 16) then return at end
    at = content:match("^%s+()", at) or content:match("^//[^\n]*()", at) or content:match("^/%*.-%*/()", at)
  end
  return nil
end

---@class Banner
---@field version string
---@field fingerprint string
---@field arguments string
---@field companions table<string, integer> checksums by path
---@field is_edited boolean
---@field own_comments string
---@field notice string
---@field body string all that follows the banner

---Reads the banner of any release.
---@param content string
---@return Banner? banner nil if this is no bundle
function banner.read(content)
  local start, made_by, fingerprint, arguments = content:match(FIRST_LINES)
  if not start then return nil end
  local first, companions = checked_from(content, start), {}
  local comment, body = content:match("^(.-)\n %* Checksum: [^\n]*(.*)$", start)
  for path, checksum in (comment or ""):gmatch("\n %* Checksum of (%a[%w_/]*%.%a+): (%x+)") do
    companions[path] = tonumber(checksum, 16)
  end
  return {
    version = made_by,
    fingerprint = fingerprint,
    arguments = arguments,
    companions = companions,
    is_edited = not first,
    own_comments = content:sub(1, (first or 1) - 1),
    notice = content:sub(first or start, start - 1),
    body = body or "",
  }
end

---@param made table<string, string> a fresh bundle's files
---@return Banner
function banner.of(made) return assert(lists.filter_map(lists.values(made), banner.read)[1]) end

return banner
