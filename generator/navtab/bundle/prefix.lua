-- The user's word for navtab, in the names of a bundle's files and of everything in them.
local c_text = require "navtab.util.c_text"
local failure = require "navtab.util.failure"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local prefix = {}

-- The headers of ISO C and of POSIX, those that glibc's and newlib's include in turn, and Check's.
local SYSTEM_HEADERS = lists.set(text.words([[
assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal stdalign stdarg stdatomic
stdbit stdbool stdckdint stddef stdint stdio stdlib stdnoreturn string tgmath threads time uchar wchar wctype
aio cpio dirent dlfcn endian fcntl fmtmsg fnmatch ftw glob grp iconv langinfo libgen libintl monetary mqueue ndbm
netdb nl_types poll pthread pwd regex sched search semaphore spawn strings stropts syslog tar termios trace ulimit
unistd utime utmpx wordexp alloca features newlib reent syslimits check check_stdint]]))

---@param word string
function prefix.check(word)
  if not word:find("^%l[%l%d_]*$") or word:find("_$") or word:find("__") then
    failure.usage("the prefix %s is not usable; write small letters and digits, such as gps", text.quote(word))
  end
  if SYSTEM_HEADERS[word] then
    failure.usage(
      "the prefix %s would hide the system's <%s.h>; choose another, such as nav_%s",
      text.quote(word),
      word,
      word
    )
  end
end

---String literals keep their text, since they may be the user's.
---@param code string
---@param word string
---@param aliases table<string, string>? names that the spec takes back from navtab, whose own then end with _
---@return string
function prefix.apply(code, word, aliases)
  local renamed, swapped = { navtab_ = word .. "_", NAVTAB_ = word:upper() .. "_" }, {}
  for name, generated in pairs(aliases or {}) do
    swapped[generated], swapped[name] = name, name .. "_"
  end
  return c_text.map(code, function(token, kind)
    if kind == "literal" then return token end
    if next(swapped) then token = token:gsub("[%w_]+", swapped) end
    return (token:gsub("%f[%w_][nN][aA][vV][tT][aA][bB]_", renamed))
  end)
end

---A file's own helpers have no prefix, so a renamed name can become one of theirs.
---@param word string
---@param kept Kept
function prefix.check_names(word, kept)
  local names = {}
  for definition in pairs(kept) do
    lists.extend(names, definition.names)
  end
  local is_taken = lists.set(lists.filter(names, function(name) return not name:lower():find("^navtab_") end))
  for _, name in ipairs(lists.distinct(names)) do
    local renamed = prefix.apply(name, word)
    if renamed ~= name and is_taken[renamed] then
      failure.usage("the prefix %s would give two things the name %s; choose another", text.quote(word), renamed)
    end
  end
end

return prefix
