-- Framings: how a receiver marks its messages. Each is one file of this folder. `frames` and `lines` take
-- their layout from the spec; language/presets.yaml has names for particular ones.

---What tools need to find their way about a receiver's messages.
---@class FrameInfo
---@field start string the bytes with which every message begins; may be empty
---@field is_text boolean? its values survive a terminal or an editor
---@field separator string? of a line's fields
---@field marks string? the signs that mark the parts of a line, but for a comma
---@field id_at integer? where the parser's buffer has the id of a message that was skipped; 0 by default
---@field id_size integer? of a binary frame
---@field data_at integer? where it has the fields of a message that is read whole; 0 by default

---What a receiver needs of navtab_parser, beyond what all do.
---@class Needs
---@field reads_lines boolean?
---@field splits_lines boolean?
---@field reads_frames boolean?
---@field counts_frames boolean?
---@field wide_sum boolean?
---@field wide_source boolean?
---@field chooses_sources boolean?

---One message of an example's input, or other bytes.
---@class Received
---@field id string? as a person would write it
---@field messages Message[]? those that have its id; none if it is skipped
---@field data string? the fields, the columns or the payload
---@field items Received[]? in place of those three, if it holds many of the spec's messages
---@field source string? its talker or vehicle
---@field has_checksum boolean?
---@field err string? what is wrong with its framing, and the remedy
---@field note string? why it is no whole message
---@field is_stray boolean? such bytes may count as an error
---@field blurs boolean? only a parser could say what it makes of these bytes and those that follow

---A `frame` is what `resolve` gave, and what the model keeps in Receiver.frame.
---@class Framing
---@field receiver_keys Key[]
---@field needs string[]? those of them that must be there
---@field resolve? fun(entry: ReceiverEntry, problems: Problems): table
---@field summary fun(frame: table): string for the reference
---@field message_keys Key[]? the model keeps their values in Message.options, for a message that has fields
---@field locator fun(entry: MessageEntry): string how that message's fields are found; see types/locator/
---@field fieldless table<string, MessageKind>? kinds of message that have no fields, by the key that marks each
---@field sends_ids? fun(frame: table): boolean if it may not
---@field id_help fun(frame: table): string
---@field parse_id fun(written: string, frame: table): string? its bytes; "-" in a line's id is any character
---@field first_part? fun(id: string): string? of an id that spans two fields
---@field has_even_ids boolean? a receiver's ids all have one length
---@field overhead fun(frame: table, id: string): integer what is buffered besides the message's own bytes
---@field most_kinds integer of messages that feed commands
---@field is_frame boolean? one message on the wire holds many of the spec's
---@field can_arbitrate boolean? its framer can pick among the messages of one fix
---@field frame_info fun(receiver: Receiver): FrameInfo
---@field needs_of? fun(receiver: Receiver): Needs
---@field check? fun(receiver: Receiver, context: Context) of a receiver whose messages are all valid
---@field split fun(receiver: Receiver, input: string): Received[] an example's input
---@field build_frame fun(receiver: Receiver, id: string, data: string): string that data as a valid message
---@field describe? fun(message: Message): string[] sentences for the reference
---@field id_test fun(id: string, frame: table): string a C condition on `id` and `size`
---@field has_fast_path? fun(frame: table): boolean whether navtab_take_plain_byte() suits it
---@field device_of? fun(frame: table): string? C that returns the device of a `source`
---@field framer? fun(receiver: Receiver, file: ParserFile): string if not the runtime's of the framing's name
---@field role? fun(message: Message, receiver: Receiver): string? the C constant, if not that of a fix
---@field receiver_members? fun(receiver: Receiver, file: ParserFile): string[] of its navtab_receiver

---@type table<string, Framing>
return {
  lines = require "navtab.types.framing.lines",
  items = require "navtab.types.framing.items",
  brackets = require "navtab.types.framing.brackets",
  frames = require "navtab.types.framing.frames",
}
