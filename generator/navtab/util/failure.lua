-- Errors that are the user's to mend, and so are shown without a traceback.
local failure = {}

---@class Failure
---@field message string
---@field status integer

---Stops with exit status 1: bad data or a failed check.
---@param format string
---@param ... any
---@return any nothing since it does not return
function failure.stop(format, ...) error({ message = format:format(...), status = 1 }) end

---Stops with exit status 2: wrong usage.
---@param format string
---@param ... any
---@return any nothing since it does not return
function failure.usage(format, ...) error({ message = format:format(...), status = 2 }) end

---Says what the user may not have meant, and goes on.
---@param format string
---@param ... any
function failure.warn(format, ...) io.stderr:write("navtab-gen: warning: ", format:format(...), "\n") end

return failure
