-- The keys of the spec language, by kind of file. Their descriptions appear in editors, through the
-- JSON Schemas.
local receiver = require "navtab.language.receiver"

return { commands = require "navtab.language.table", receiver = receiver.receiver, shared = receiver.shared }
