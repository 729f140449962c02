format: 1
name: Flags and sentinels on the parts of a moment (made up)
line: {baud: 9600}
framing: frames
byte_order: big
sync: [0xAA, 0x55]
id: {at: 2, size: 1}
length: {at: 3, size: 1}
messages:
  - id: "01"
    name: Clock
    evidence: inferred
    sizes: [9]
    fields:
      - {name: fix, type: u8, at: 0, valid_when: [2, 3]}
      - {name: year, type: u8, at: 1, absent_when: 255, guarded: true}
      - {name: month, type: u8, at: 2}
      - {name: day, type: u8, at: 3}
      - {name: hour, type: u8, at: 4}
      - {name: minute, type: u8, at: 5}
      - {name: second, type: u8, at: 6}
      - {name: milliseconds, type: u16, at: 7, unit: s, scale: 0.001, absent_when: 65535}
      - {name: moment, type: moment, feeds: [CLOCK, TODAY],
         from: {year: year, month: month, day: day, hour: hour, minute: minute, second: second, fraction: milliseconds}}
  - id: "02"
    name: Clock with a fraction of two scales
    evidence: inferred
    sizes: [6]
    fields:
      - {name: is_fine, type: u8, at: 0, at_bits: 0}
      - {name: is_good, type: u8, at: 0, at_bits: 1, invalid_when: 0}
      - {name: hour, type: u8, at: 1, guarded: true}
      - {name: minute, type: u8, at: 2}
      - {name: second, type: u8, at: 3}
      - {name: rest, type: u16, at: 4, unit: s, scale: 0.001, other_scale: 0.0001, other_scale_when: is_fine}
      - {name: moment, type: moment, feeds: [CLOCK], from: {hour: hour, minute: minute, second: second, fraction: rest}}
  - id: "03"
    name: Fields whose names C cannot take as they are
    evidence: inferred
    sizes: [9]
    fields:
      - {name: 2-D fix, type: u8, at: 0}
      - {name: exact, type: u16, at: 1, unit: m, when: {field: 2-D fix, is: 0}, feeds: [DEPTH, RANGE]}
examples:
  - name: A name that begins with a digit, and one that the parser uses itself
    input: "{AA 55 03 09 00 01 7D 00 00 00 00 00 00}"
    values: {DEPTH: 1250, RANGE: 381}
  - name: A leap second in the milliseconds of the minute
    input: "{AA 55 01 09 03 10 0C 1F 17 3B 00 EC 54}"
    values: {CLOCK: "23:59:60.500", TODAY: 31-12-16}
  - name: As many in another minute
    input: "{AA 55 01 09 03 10 0C 1F 0A 0F 00 EC 54}"
    values: {CLOCK: "10:16:00.500"}
  - name: No milliseconds
    input: "{AA 55 01 09 02 10 0C 1F 17 3B 00 FF FF}"
    values: {TODAY: 31-12-16}
    absent: [CLOCK]
  - name: No year
    input: "{AA 55 01 09 02 FF 0C 1F 0A 0F 00 00 01}"
    values: {CLOCK: "10:15:00.001"}
    absent: [TODAY]
  - name: A fix that is not among the valid ones
    input: "{AA 55 01 09 00 10 0C 1F 0A 0F 00 00 01}"
    values: {CLOCK: "10:15:00.001"}
    absent: [TODAY]
  - name: The finer scale
    input: "{AA 55 02 06 03 0A 0F 00 13 88}"
    values: {CLOCK: "10:15:00.500"}
  - name: A guarded hour
    input: "{AA 55 02 06 01 0A 0F 00 13 88}"
    absent: [CLOCK]
