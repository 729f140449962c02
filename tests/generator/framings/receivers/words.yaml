format: 1
name: A long header and a masked sum of words (made up)
line: {baud: 9600}
framing: frames
byte_order: big
sync: [0xA0, 0xA2, 0x55]
header_size: 10
length: {at: 3, size: 3, byte_order: little, from: 0, through: trailer, longest: 64}
id: {at: 7, size: 2}
checksum: {type: sum, bits: 16, word: 2, initial: 0x1234, negate: true, mask: 0x7FFF, from: 4, through: trailer}
trailer: [0xB0, 0xB3]
shares_line: true
extras: [DEPTH, RANGE, HEAT]
messages:
  - id: 01-02
    name: Sounding
    evidence: inferred
    sizes: [6]
    fields:
      - {name: kind, type: u8, at: 0, at_bits: [6, 7]}
      - {name: in metres, type: i24, at: 1, unit: m, scale: -0.01, when: {field: kind, is: [1, 3]}, feeds: [DEPTH, RANGE]}
      - {name: in feet, type: u24, at: 1, byte_order: little, unit: ft, scale: 2, when: {field: kind, is: 2}, feeds: [DEPTH]}
      - {name: heat, type: i16, at: 4, at_bits: [2, 11], unit: degC, scale: 0.25, offset: 0.5, feeds: [HEAT]}
examples:
  - name: In metres, between other bytes; a tie goes away from zero degrees
    input:
      - "{68 65 6C 6C 6F A0 A0 A2 55 14 00 00 09 01 02 00 40 FF F4 18 0F D4 6D 2D}"
      - "{B0 B3 62 79 65}"
    values:
      DEPTH: 100
      RANGE: 30.48
      HEAT: -2.5
  - name: In feet, after a frame that is not read
    input:
      - "{A0 A2 55 4A 00 00 09 01 03 00 A0 A2 55 A0 A2 55 A0 A2 55 A0 A2 55 A0 A2}"
      - "{55 A0 A2 55 A0 A2 55 A0 A2 55 A0 A2 55 A0 A2 55 A0 A2 55 A0 A2 55 A0 A2}"
      - "{55 A0 A2 55 A0 A2 55 A0 A2 55 A0 A2 55 A0 A2 55 A0 A2 55 A0 A2 55 3B 32}"
      - "{B0 B3 A0 A2 55 14 00 00 09 01 02 00 80 10 01 00 00 1C 30 EC B0 B3}"
    values:
      DEPTH: 544
      HEAT: 2.5
    absent: [RANGE]
