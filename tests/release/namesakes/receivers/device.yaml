format: 1
name: A gauge (made up)
line: {baud: 9600}
framing: sentences
extras: [LEVEL]
messages:
  - id: PLVL
    name: Level
    evidence: inferred
    fields: [{name: level, type: number, layout: u, feeds: [LEVEL]}]
examples:
  - {name: Low, input: "$PLVL,2\r\n", values: {LEVEL: 2}}
