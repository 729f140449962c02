format: 1
name: Lines that begin with a word (made up)
line: {baud: 9600}
framing: lines
surplus_fields: true
rows: per-time-stamp
one_source: [AA, AB]
extras: [NORTH, DEPTH, RANGE]
messages:
  - id: --POS
    name: Place
    evidence: inferred
    fields:
      - {name: latitude, type: number, layout: n, unit: deg, feeds: [NORTH]}
      - {name: depth, type: number, layout: "[+-]dddf", unit: m, offset: 1.5, feeds: [DEPTH, RANGE]}
examples:
  - name: After a logger's stamp
    input:
      - "12:00:01 ABPOS,-12.5,+0015,more\n"
    values:
      NORTH: -12.5
      DEPTH: 9.8
      RANGE: 3
