format: 1
name: Applanix POS AV (PAST2)
sources: [APP]
note: >-
  The header, byte order and checksum are known from one third party's code alone; the fields agree
  with the command table. The time scale and the altitude datum are unknown. Ports run at 2400 to
  115200 baud. A block whose payload is all zeros is taken for a false header.
line:
  baud: 115200
  parity: none
framing: blocks
header: [0x00, 0x96]
byte_order: little

messages:
  - id: PAST2
    name: Position, attitude, speed and track
    evidence: code
    sizes: [36]
    fields:
      - name: time of validity
        type: f64
        at: 0
        unit: s
        feeds: [ATOV]
      - name: roll
        type: i16
        at: 8
        unit: deg
        scale: 0.01
        feeds: [AROLL]
      - name: pitch
        type: i16
        at: 10
        unit: deg
        scale: 0.01
        feeds: [APIT]
      - name: heading
        type: u16
        at: 12
        unit: deg
        scale: 0.01
        feeds: [AHDG]
      - name: latitude
        type: i32
        at: 14
        unit: deg
        scale: 1/3600000
        feeds: [ALAT]
      - name: longitude
        type: i32
        at: 18
        unit: deg
        scale: 1/3600000
        feeds: [ALON]
      - name: altitude
        type: i32
        at: 22
        unit: m
        scale: 0.01
        feeds: [AALT]
      - name: speed
        type: u16
        at: 26
        unit: m/s
        scale: 0.01
        feeds: [ASPD]
      - name: track
        type: u16
        at: 28
        unit: deg
        scale: 0.01
        feeds: [ATRK]
      - name: longitudinal acceleration
        type: i16
        at: 30
        unit: m/s2
        scale: 0.0005
        feeds: [ALAC]
      - name: transverse acceleration
        type: i16
        at: 32
        unit: m/s2
        scale: 0.0005
        feeds: [ATAC]
      - name: down acceleration
        type: i16
        at: 34
        unit: m/s2
        scale: 0.0005
        feeds: [ADAC]

# Composed for this file; none is a recording.
examples:
  - name: A block
    input:
      - "{00 96 00 00 00 80 00 75 12 41 1E FB 77 01 87 69 80 C2 2B 0A}"
      - "{00 57 D2 E5 50 53 02 00 6A 18 0A 69 54 00 E2 FF D0 07 F4 0B}"
    values:
      ATOV: 302400.125
      AROLL: -12.5
      APIT: 3.75
      AHDG: 270.15
      ALAT: 47.4
      ALON: -122
      AALT: 1524
      ASPD: 62.5
      ATRK: 268.9
      ALAC: 0.042
      ATAC: -0.015
      ADAC: 1

  - name: The same after a false header
    input:
      - "{00 96 12 34}"
      - "{00 96 00 00 00 80 00 75 12 41 1E FB 77 01 87 69 80 C2 2B 0A}"
      - "{00 57 D2 E5 50 53 02 00 6A 18 0A 69 54 00 E2 FF D0 07 F4 0B}"
    values:
      ATOV: 302400.125
      ADAC: 1
    errors: 1
