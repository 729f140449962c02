format: 1
name: Sizes by id and an XOR of words (made up)
line: {baud: 9600}
framing: frames
byte_order: little
sync: [0xFA]
id: {at: 1, size: 2}
checksum: {type: xor, bits: 16, word: 2, never_zero: true}
extras: [HEAT, CLOCK]
messages:
  - id: 41-00
    name: Heat
    evidence: inferred
    sizes: [2]
    fields:
      - {name: heat, type: i16, at: 0, unit: degC, feeds: [HEAT]}
  - id: 42-00
    name: Time of day
    evidence: inferred
    sizes: [4]
    fields:
      - {name: time, type: u32, at: 0, unit: s, scale: 0.001, feeds: [CLOCK]}
examples:
  - name: Both
    input:
      - "{FA 41 00 F4 FF B5 FF FA 42 00 95 2C B3 02 64 2E}"
    values:
      HEAT: -12
      CLOCK: 12:34:56.789
  - name: A checksum of zero, a stray byte and a day too long
    input:
      - "{FA 41 00 41 00 00 00 FA 41 00 01 00 40 00 3F FA 42 00 00 5C 26 05 64 59}"
    values:
      HEAT: 1
    absent: [CLOCK]
    errors: 3
