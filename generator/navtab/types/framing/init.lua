-- Framings: how a receiver marks its messages. Each is one file of this folder, and has a framer of the
-- same name in runtime/receive/.

---What tools need to find their way about a receiver's messages.
---@class Outline
---@field start string the bytes with which every message begins; may be empty
---@field is_text boolean? its values survive a terminal or an editor
---@field id_at integer? where the parser's buffer has the id of a message that was skipped; 0 by default
---@field data_at integer? where it has the fields of a message that is read whole; 0 by default

---@class Framing
---@field summary string for the reference
---@field receiver_keys Key[] the model keeps their values in Receiver.options
---@field message_keys Key[]? likewise, in Message.options, for a message that has fields
---@field placement fun(entry: MessageEntry): string how that message's fields are found; see types/placement/
---@field id_help string
---@field parse_id fun(written: string): string? its bytes; "-" in a sentence's id is any character
---@field has_even_ids boolean? a receiver's ids all have one length
---@field overhead fun(id: string): integer what is buffered besides the message's own bytes
---@field most_kinds integer of messages that feed commands
---@field is_frame boolean? one message on the wire holds many of the spec's
---@field outline fun(receiver: Receiver): Outline
---@field check? fun(receiver: Receiver, context: Context) of a receiver whose messages are all sound
---@field describe? fun(message: Message): string[] sentences for the reference
---@field id_test? fun(id: string): string a C condition on `id` and `size`; nil if no id is sent
---@field tests_size? fun(id: string): boolean whether that condition uses `size`
---@field message_members? fun(message: Message, receiver: Receiver): string[] of its navtab_message
---@field receiver_members? fun(receiver: Receiver, file: ParserFile): string[] of its navtab_receiver

---@type table<string, Framing>
return {
  sentences = require "navtab.types.framing.sentences",
  items = require "navtab.types.framing.items",
  brackets = require "navtab.types.framing.brackets",
  packets = require "navtab.types.framing.packets",
  blocks = require "navtab.types.framing.blocks",
}
