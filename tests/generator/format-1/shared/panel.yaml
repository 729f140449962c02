# Items that several panel navigators send alike. Each receiver file names the ones that it uses.
# These formats have no checksum, so items that feed no command are listed too, to be checked.
format: 1

messages:
  - id: A
    name: Latitude
    paired: true
    fields:
      - name: latitude
        type: angle
        layout: "[NS] dd mmff"
        feeds: [LAT]

  - id: B
    name: Longitude
    paired: true
    fields:
      - name: longitude
        type: angle
        layout: "[EW] ddd mmff"
        feeds: [LON]

  - id: C
    name: Magnetic track
    fields:
      - name: track
        type: number
        layout: ddd
        unit: deg
        feeds: [GTK]

  - id: D
    name: Ground speed
    fields:
      - name: speed
        type: number
        layout: ddd
        unit: kt
        feeds: [GSP]

  - id: E
    name: Distance to the waypoint
    fields:
      - name: distance
        type: number
        layout: ddddf

  - id: G
    name: Cross-track error
    fields:
      - name: cross-track error
        type: number
        layout: "[RL]ddff"

  - id: I
    name: Desired track
    fields:
      - name: desired track
        type: number
        layout: dddf
        most: 360

  - id: K
    name: Waypoint name
    fields:
      - name: waypoint
        type: text
        width: [1, 5]

  - id: L
    name: Bearing to the waypoint
    fields:
      - name: bearing
        type: number
        layout: dddf
        most: 360

  - id: P
    name: Estimated position error
    note: >-
      Read in hundredths of a nautical mile, as Trimble's manual has it. One open-source reader
      takes tenths; for that, change the layout to `ddf`.
    fields:
      - name: position error
        type: number
        layout: dff
        unit: nm
        feeds: [EPE]

  - id: Q
    name: Magnetic variation
    fields:
      - name: variation
        type: number
        layout: "[EW]ddf"
        unit: deg
        feeds: [MGV]

  - id: S
    name: Navigation status
    fields:
      - name: spare
        type: text
        width: 4
        letters: "-"
      - name: navigation flag
        type: text
        width: 1
        letters: "N-"
        numbers: [1, 0]
        feeds: [WR2]

  - id: T
    name: Warnings
    fields:
      - name: first warnings
        type: text
        width: 3
        letters: "-"
      - name: navigation flag
        type: text
        width: 1
        letters: "A-"
        numbers: [1, 0]
        feeds: [WR2]
      - name: last warnings
        type: text
        width: 5
        letters: "-"

  - id: d
    name: Minimum safe altitude
    fields:
      - name: safe altitude
        type: number
        layout: ddf
        unit: kft
        feeds: [MSA]

  - id: e
    name: Minimum en-route safe altitude
    fields:
      - name: en-route safe altitude
        type: number
        layout: ddf
        unit: kft
        feeds: [MESA]

  - id: i
    name: Date
    fields:
      - name: date
        type: date
        layout: mm/dd/yy
        feeds: [SDAT]

  - id: j
    name: Time
    fields:
      - name: time
        type: time
        layout: hh:mm:ss
        feeds: [STIM]

  - id: l
    name: Distance to the destination
    fields:
      - name: distance to go
        type: number
        layout: dddddf

  - id: w
    name: Route record
    binary:
      size: 17
      short_size: 3
      short_at: 3
      short_if: 0x0D
    note: With no route, Garmin units end the record after its flag byte.

  - id: z
    name: GPS altitude
    note: No source shows the form below sea level; a leading minus sign is inferred.
    fields:
      - name: altitude
        type: number
        layout: [ddddd, "[+-]dddd"]
        unit: ft
        feeds: [ALT]
