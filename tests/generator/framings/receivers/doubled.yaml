format: 1
name: A doubled escape and Fletcher's sum (made up)
line: {baud: 9600}
framing: frames
byte_order: big
sync: [0x10, 0x02]
id: {at: 2, size: 1}
checksum: {type: fletcher, modulus: 255}
trailer: [0x10, 0x03]
escape: {byte: 0x10, doubled: true}
extras: [CLOCK, TODAY, RANGE, DEPTH]
messages:
  - id: 10-01-02
    name: Calendar
    evidence: inferred
    sizes: [12]
    fields:
      - {name: year, type: u8, at: 2, offset: 1900}
      - {name: month, type: u8, at: 3}
      - {name: day, type: u8, at: 4}
      - {name: hour, type: u8, at: 5}
      - {name: minute, type: u8, at: 6}
      - {name: second, type: u8, at: 7}
      - {name: rest, type: f32, at: 8, unit: s}
      - {name: moment, type: moment, round: 0.001, feeds: [CLOCK, TODAY],
         from: {year: year, month: month, day: day, hour: hour, minute: minute, second: second, fraction: rest}}
  - id: "10"
    name: Range
    evidence: inferred
    sizes: [8]
    fields:
      - {name: range, type: f64, at: 0, unit: ft, offset: 0.25, feeds: [RANGE, DEPTH]}
examples:
  - name: A moment that rounds into the next year
    input:
      - "{10 02 10 10 01 02 7D 0C 1F 17 3B 3B 3F 7F E5 C9 7D B7 10 03}"
    values:
      CLOCK: 00:00:00.000
      TODAY: 01-01-26
  - name: A range
    input:
      - "{10 02 10 10 C0 8F 44 00 00 00 00 00 1D A4 10 03}"
    values:
      RANGE: -304.8762
      DEPTH: -1000.3
