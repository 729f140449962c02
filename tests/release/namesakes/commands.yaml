# Release 0.2.0 accepts this spec. Since then navtab has taken navtab_host_state, NAVTAB_HOST_IDLE
# and navtab_device_feed_byte.
format: 1
settings: {byte_order: big}
types:
  - {name: host_state, form: record, fields: [{name: load, type: u8}, {name: users, type: u8}]}
commands:
  - {code: 0x01, mnemonic: LOAD, name: Load, bytes: 2, type: host_state}
  - {code: 0x02, mnemonic: HOST, name: Mode, bytes: 1, type: u8, values: {0: idle, 1: busy}}
  - {code: 0x03, mnemonic: LEVEL, name: Level, bytes: 1, type: u8}
