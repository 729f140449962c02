std = "lua54"
max_line_length = 120
files["tests/**/*_spec.lua"] = { std = "+busted" }

-- What every Lua that Wireshark has can do, and Wireshark's own globals.
stds.wireshark = {
  read_globals = {
    "ByteArray", "DESEGMENT_ONE_MORE_SEGMENT", "DissectorTable", "Field", "Int64", "Pref", "Proto", "ProtoExpert",
    "ProtoField", "Struct", "UInt64", "base", "bit", "expert", "frametype",
  },
}
files["**/wireshark/navtab.lua"] = { std = "lua52+wireshark" }
files["runtime/wireshark"] = { std = "lua52+wireshark" }
