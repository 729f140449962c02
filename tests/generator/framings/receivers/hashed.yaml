format: 1
name: Lines with semicolons and a CRC (made up)
line: {baud: 9600}
framing: lines
start: "#"
separator: ";"
checksum: {type: crc, bits: 16, polynomial: 0x1021, initial: 0xFFFF, mark: "|", from: 0, required: true}
extras: [CLOCK, TODAY, NORTH, ANGLE, HEAT, RANGE]
messages:
  - id: env,2
    name: Surroundings
    evidence: inferred
    fields:
      - {name: stamp, type: number, layout: u, unit: s, epoch: 2000-01-01, feeds: [CLOCK, TODAY]}
      - {name: latitude, type: angle, layout: "ddmm.*,[NS]", feeds: [NORTH, ANGLE]}
      - {name: heat, type: number, layout: n, unit: degC, feeds: [HEAT]}
  - id: gap
    name: A length in femtometres
    evidence: inferred
    fields:
      - {name: gap, type: number, layout: d.ffff, unit: m, scale: 1/1000000000000000, feeds: [RANGE]}
examples:
  - name: A line
    input:
      - "#env;2;86400.9999;4615.0;S;-0.25|BC34\n"
    values:
      CLOCK: 00:00:00.999
      TODAY: 02-01-00
      NORTH: -46.25
      ANGLE: -46.25
      HEAT: -0.5
  - name: A last digit that is worth less than a ratio can hold
    input:
      - "#gap;2.5000|E5D5\n"
    values:
      RANGE: 0.0000000000000025
  - name: No checksum, and another kind
    input:
      - "#env;2;1;4615.0;S;1\n"
      - "#env;3;1|1638\n"
    absent: [HEAT]
    errors: 1
