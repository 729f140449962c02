# yaml-language-server: $schema=../schemas/receiver.json
format: 1
name: Trimble TSIP
sources: [TG, TV]
note: >-
  The layouts are those of later Trimble receivers; none has been checked against a TANS. The
  receiver's own options decide whether times of fix are GPS time or UTC. They are passed on as sent.
line:
  baud: 9600
  parity: odd
framing: packets
byte_order: big
cannot:
  - commands: [FIX4, ROLL, PIT, AZI]
    reason: No public layout is known for the attitude packet of the TANS Vector.

messages:
  - id: "41"
    name: GPS time
    evidence: capture
    sizes: [10]
    fields:
      - name: seconds of week
        type: f32
        at: 0
        absent_when: [negative]
        feeds: [RTIM.seconds]
      - name: week
        type: i16
        at: 4
        feeds: [RTIM.week]
      - name: UTC offset
        type: f32
        at: 6
        feeds: [RTIM.utc_offset]

  - id: "43"
    name: Earth-fixed velocity
    evidence: manual
    sizes: [20]
    fields:
      - name: X velocity
        type: f32
        at: 0
        unit: m/s
        feeds: [XVEL]
        guarded: true
      - name: Y velocity
        type: f32
        at: 4
        unit: m/s
        feeds: [YVEL]
        guarded: true
      - name: Z velocity
        type: f32
        at: 8
        unit: m/s
        feeds: [ZVEL]
        guarded: true
      - name: time of fix
        type: f32
        at: 16
        unit: s
        invalid_when: [negative]
        feeds: [FIX3]
        guarded: true

  - id: "46"
    name: Health
    evidence: capture
    sizes: [2]
    fields:
      - name: health
        type: u16
        at: 0
        feeds: [STA]
      - name: status
        type: u8
        at: 0
        invalid_when: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]
        withdraws: [FLAT, FLON, FALT, DLAT, DLON, DALT, EVL, NVL, UVL, XVEL, YVEL, ZVEL, FIX1, FIX2, FIX3, FIX5]
        note: >-
          With any of these the receiver makes no fixes, and just stops sending them. A surveyed
          position is back with the next 8F-AC.

  - id: "4A"
    name: Single-precision position
    evidence: manual
    sizes: [20]
    note: A negative time of fix marks the stored position that is sent at start-up.
    fields:
      - name: latitude
        type: f32
        at: 0
        unit: rad
        feeds: [FLAT]
        guarded: true
      - name: longitude
        type: f32
        at: 4
        unit: rad
        feeds: [FLON]
        guarded: true
      - name: altitude
        type: f32
        at: 8
        unit: m
        feeds: [FALT]
        note: &chosen The receiver's options choose whether the altitude is above the ellipsoid or sea level.
        guarded: true
      - name: time of fix
        type: f32
        at: 16
        unit: s
        invalid_when: [negative]
        feeds: [FIX1]
        guarded: true

  - id: "4A"
    name: Reference altitude
    evidence: manual
    sizes: [9]
    note: Not a position; only its size tells the two apart.

  - id: "55"
    name: Output options
    evidence: manual
    sizes: [4]
    note: Until it comes, a track takes the times of fix for GPS time, which is the receivers' default.
    fields:
      - name: times of fix are UTC
        type: u8
        at: 2
        bit: 0
        keeps: times_are_utc

  - id: "56"
    name: Local velocity
    evidence: capture
    sizes: [20]
    fields:
      - name: east velocity
        type: f32
        at: 0
        unit: m/s
        feeds: [EVL]
        guarded: true
      - name: north velocity
        type: f32
        at: 4
        unit: m/s
        feeds: [NVL]
        guarded: true
      - name: up velocity
        type: f32
        at: 8
        unit: m/s
        feeds: [UVL]
        guarded: true
      - name: time of fix
        type: f32
        at: 16
        unit: s
        invalid_when: [negative]
        feeds: [FIX2]
        guarded: true

  - id: "84"
    name: Double-precision position
    evidence: capture
    sizes: [36]
    fields:
      - name: latitude
        type: f64
        at: 0
        unit: rad
        feeds: [DLAT]
        guarded: true
      - name: longitude
        type: f64
        at: 8
        unit: rad
        feeds: [DLON]
        guarded: true
      - name: altitude
        type: f64
        at: 16
        unit: m
        feeds: [DALT]
        note: *chosen
        guarded: true
      - name: time of fix
        type: f32
        at: 32
        unit: s
        invalid_when: [negative]
        feeds: [FIX5]
        guarded: true

  - id: "8F-20"
    name: Fixed-point fix
    evidence: capture
    sizes: [56, 64]
    extra: true
    note: Only the 64-byte form has been seen in a capture.
    fields:
      - name: coarse velocity
        type: u8
        at: 24
        bit: 0
      - name: two-dimensional
        type: u8
        at: 27
        bit: 2
        note: &held In a 2-D fix the receiver holds an earlier height, or one that was typed in.
      - name: east velocity
        type: i16
        at: 2
        unit: m/s
        scale: 0.005
        other_scale: 0.020
        other_scale_when: coarse velocity
        absent_when: [-32768]
        feeds: [EVL]
        guarded: true
      - name: north velocity
        type: i16
        at: 4
        unit: m/s
        scale: 0.005
        other_scale: 0.020
        other_scale_when: coarse velocity
        absent_when: [-32768]
        feeds: [NVL]
        guarded: true
      - name: up velocity
        type: i16
        at: 6
        when: &in_3d {field: two-dimensional, is: 0}
        unit: m/s
        scale: 0.005
        other_scale: 0.020
        other_scale_when: coarse velocity
        absent_when: [-32768]
        feeds: [UVL]
        guarded: true
      - name: time of week
        type: u32
        at: 8
        unit: s
        scale: 0.001
        feeds: [FIX5]
        guarded: true
      - name: latitude
        type: i32
        at: 12
        unit: semicircle
        scale: 1/2147483648
        feeds: [DLAT]
        guarded: true
      - name: longitude
        type: i32
        at: 16
        unit: semicircle
        scale: 1/2147483648
        feeds: [DLON]
        note: Sent unsigned, from 0 to 360 degrees. Read as signed, it is -180 to 180.
        guarded: true
      - name: height
        type: i32
        at: 20
        when: *in_3d
        note: &ellipsoid The height is above the ellipsoid.
        unit: m
        scale: 0.001
        feeds: [DALT]
        guarded: true
      - name: no fix
        type: u8
        at: 27
        bit: 0
        invalid_when: [1]
      - name: satellites used
        type: u8
        at: 28
        feeds: [STC]
      - name: seconds of week
        type: u32
        at: 8
        scale: 0.001
        feeds: [RTIM.seconds]
      - name: UTC offset
        type: u8
        at: 29
        feeds: [RTIM.utc_offset]
      - name: week
        type: i16
        at: 30
        feeds: [RTIM.week]

  - id: "8F-23"
    name: Compact fix
    evidence: manual
    sizes: [29]
    extra: true
    fields:
      - name: time of week
        type: u32
        at: 1
        unit: s
        scale: 0.001
        feeds: [FIX5]
        guarded: true
      - name: seconds of week
        type: u32
        at: 1
        scale: 0.001
        feeds: [RTIM.seconds]
      - name: week
        type: u16
        at: 5
        feeds: [RTIM.week]
      - name: UTC offset
        type: u8
        at: 7
        feeds: [RTIM.utc_offset]
      - name: no fix
        type: u8
        at: 8
        bit: 0
        invalid_when: [1]
      - name: coarse velocity
        type: u8
        at: 8
        bit: 5
      - name: two-dimensional
        type: u8
        at: 8
        bit: 2
        note: *held
      - name: latitude
        type: i32
        at: 9
        unit: semicircle
        scale: 1/2147483648
        feeds: [DLAT]
        guarded: true
      - name: longitude
        type: i32
        at: 13
        unit: semicircle
        scale: 1/2147483648
        feeds: [DLON]
        guarded: true
      - name: height
        type: i32
        at: 17
        when: *in_3d
        note: *ellipsoid
        unit: m
        scale: 0.001
        feeds: [DALT]
        guarded: true
      - name: east velocity
        type: i16
        at: 21
        unit: m/s
        scale: 0.005
        other_scale: 0.020
        other_scale_when: coarse velocity
        absent_when: [-32768]
        feeds: [EVL]
        guarded: true
      - name: north velocity
        type: i16
        at: 23
        unit: m/s
        scale: 0.005
        other_scale: 0.020
        other_scale_when: coarse velocity
        absent_when: [-32768]
        feeds: [NVL]
        guarded: true
      - name: up velocity
        type: i16
        at: 25
        when: *in_3d
        unit: m/s
        scale: 0.005
        other_scale: 0.020
        other_scale_when: coarse velocity
        absent_when: [-32768]
        feeds: [UVL]
        guarded: true

  - id: "8F-AB"
    name: Primary timing
    evidence: capture
    sizes: [17]
    extra: true
    fields:
      - name: seconds of week
        type: u32
        at: 1
        feeds: [RTIM.seconds]
        guarded: true
      - name: week
        type: u16
        at: 5
        feeds: [RTIM.week]
        guarded: true
      - name: UTC offset
        type: i16
        at: 7
        feeds: [RTIM.utc_offset]
        guarded: true
      - name: time or offset is unknown, or was typed in
        type: u8
        at: 9
        at_bits: [2, 4]
        invalid_when: [nonzero]

  - id: "8F-AC"
    name: Supplementary timing
    evidence: capture
    sizes: [68]
    extra: true
    fields:
      - name: status
        type: u8
        at: 12
        invalid_when: [nonzero]
      - name: mode
        type: u8
        at: 1
        valid_when: [7]
        note: In mode 7 the receiver holds a surveyed position, which needs no satellites. In mode 3 its altitude is assumed.
      - name: test mode, or the position is doubtful
        type: u16
        at: 10
        at_bits: [8, 9]
        invalid_when: [nonzero]
      - name: latitude
        type: f64
        at: 36
        unit: rad
        feeds: [DLAT]
        guarded: true
      - name: longitude
        type: f64
        at: 44
        unit: rad
        feeds: [DLON]
        guarded: true
      - name: altitude
        type: f64
        at: 52
        unit: m
        when:
          field: mode
          is: [0, 1, 4, 5, 7]
        feeds: [DALT]
        note: *chosen
        guarded: true

# Composed for this file; none is a recording.
examples:
  - name: Time and health
    input:
      - "{10 41 48 A8 C0 10 10 04 10 10 41 50 00 00 10 03}"
      - "{10 46 08 10 10 10 03}"
    values:
      RTIM: "345600.5,1040,13"
      STA: 0x0810

  - name: Time unknown
    input:
      - "{10 41 BF 80 00 00 00 00 00 00 00 00 10 03}"
    absent: [RTIM]

  - name: A position, then a reference altitude
    input:
      - "{10 4A 3F 40 00 00 C0 08 00 00 44 BE 80 00 00 00 00 00 44 7A 20 00 10 03}"
      - "{10 4A 42 C8 00 00 00 00 00 00 01 10 03}"
    values:
      FLAT: 0.75
      FLON: -2.125
      FALT: 5000
      FIX1: 1000.5

  - name: No usable satellites, after a position and a velocity
    input:
      - "{10 4A 3F 40 00 00 C0 08 00 00 44 BE 80 00 00 00 00 00 44 7A 20 00 10 03}"
      - "{10 56 42 A0 80 00 C1 48 00 00 3E 00 00 00 00 00 00 00 42 74 00 00 10 03}"
      - "{10 46 08 00 10 03}"
    values:
      STA: 0x0800
    absent: [FLAT, FLON, FALT, FIX1, EVL, NVL, UVL, FIX2]

  - name: The stored position at start-up
    input:
      - "{10 4A 3F 40 00 00 C0 08 00 00 44 BE 80 00 00 00 00 00 BF 80 00 00 10 03}"
    absent: [FLAT, FLON, FALT, FIX1]

  - name: Velocities
    input:
      - "{10 43 3F C0 00 00 C0 20 00 00 40 60 00 00 00 00 00 00 42 70 00 00 10 03}"
      - "{10 56 42 A0 80 00 C1 48 00 00 3E 00 00 00 00 00 00 00 42 74 00 00 10 03}"
    values:
      XVEL: 1.5
      YVEL: -2.5
      ZVEL: 3.5
      FIX3: 60
      EVL: 80.25
      NVL: -12.5
      UVL: 0.125
      FIX2: 61

  - name: A double-precision position
    input:
      - "{10 84 BF E2 F2 7B B2 FE C5 6D 40 05 1B DA 51 19 CE 07 40 3F B3 33 33 33}"
      - "{33 33 00 00 00 00 00 00 00 00 47 A8 C0 00 10 03}"
    values:
      DLAT: -0.5921
      DLON: 2.6386
      DALT: 31.7
      FIX5: 86400

  - name: A fixed-point fix, whose vertical velocity has overflowed
    input:
      - "{10 8F 20 00 09 C4 FE 70 80 00 14 99 71 F4 20 00 00 00 C0 00 00 00 00 13}"
      - "{14 C4 00 00 01 00 07 12 08 FC 00 00 00 00 00 00 00 00 00 00 00 00 00 00}"
      - "{00 00 00 00 00 00 00 00 00 00 10 03}"
    values:
      EVL: 12.5
      NVL: -2
      DLAT: 0.7853981633974483
      DLON: -1.5707963267948966
      DALT: 1250.5
      FIX5: 345600.5
      STC: 7
      RTIM: "345600.5,2300,18"
    absent: [UVL]

  - name: The same in coarse velocity units
    input:
      - "{10 8F 20 00 09 C4 FE 70 80 00 14 99 71 F4 20 00 00 00 C0 00 00 00 00 13}"
      - "{14 C4 01 00 01 00 07 12 08 FC 00 00 00 00 00 00 00 00 00 00 00 00 00 00}"
      - "{00 00 00 00 00 00 00 00 00 00 10 03}"
    values:
      EVL: 50
      NVL: -8

  - name: The same, flagged as no fix
    input:
      - "{10 8F 20 00 09 C4 FE 70 80 00 14 99 71 F4 20 00 00 00 C0 00 00 00 00 13}"
      - "{14 C4 00 00 01 01 07 12 08 FC 00 00 00 00 00 00 00 00 00 00 00 00 00 00}"
      - "{00 00 00 00 00 00 00 00 00 00 10 03}"
    values:
      STC: 7
    absent: [DLAT, DLON, DALT, EVL, FIX5]

  - name: The same, as a 2-D fix
    input:
      - "{10 8F 20 00 09 C4 FE 70 00 00 14 99 71 F4 20 00 00 00 C0 00 00 00 00 13}"
      - "{14 C4 00 00 01 04 03 12 08 FC 00 00 00 00 00 00 00 00 00 00 00 00 00 00}"
      - "{00 00 00 00 00 00 00 00 00 00 10 03}"
    values:
      DLAT: 0.7853981633974483
      EVL: 12.5
    absent: [DALT, UVL]

  - name: A surveyed position with no satellites
    input:
      - "{10 8F AC 07 00 00 00 00 00 00 00 00 00 00 08 00 00 00 00 00 00 00 00 00}"
      - "{00 00 00 00 00 00 00 00 00 00 00 00 00 00 3F E8 00 00 00 00 00 00 C0 01}"
      - "{00 00 00 00 00 00 40 6A 50 00 00 00 00 00 00 00 00 00 00 00 00 00 10 03}"
    values:
      DLAT: 0.75
      DLON: -2.125
      DALT: 210.5

  - name: A timing receiver's 2-D fix
    input:
      - "{10 8F AC 03 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00}"
      - "{00 00 00 00 00 00 00 00 00 00 00 00 00 00 3F E8 00 00 00 00 00 00 C0 01}"
      - "{00 00 00 00 00 00 40 6A 50 00 00 00 00 00 00 00 00 00 00 00 00 00 10 03}"
    values:
      DLAT: 0.75
    absent: [DALT]

  - name: No satellites and no surveyed position
    input:
      - "{10 8F AC 00 00 00 00 00 00 00 00 00 00 00 08 00 00 00 00 00 00 00 00 00}"
      - "{00 00 00 00 00 00 00 00 00 00 00 00 00 00 3F E8 00 00 00 00 00 00 C0 01}"
      - "{00 00 00 00 00 00 40 6A 50 00 00 00 00 00 00 00 00 00 00 00 00 00 10 03}"
    absent: [DLAT, DLON, DALT]

  - name: A wrong size
    input:
      - "{10 46 00 10 03}"
    absent: [STA]
    errors: 1

  - name: A compact fix
    input:
      - "{10 8F 23 14 99 71 F4 09 3E 12 20 00 00 00 00 00 00 00 00 00 17 41 20 00}"
      - "{64 FF CE 00 19 00 00 10 03}"
    values:
      RTIM: "345600.5,2366,18"
      DLAT: 0
      DALT: 1524
      EVL: 2
      NVL: -1
      UVL: 0.5

  - name: A compact 2-D fix
    input:
      - "{10 8F 23 14 99 71 F4 09 3E 12 24 00 00 00 00 00 00 00 00 00 17 41 20 00}"
      - "{64 FF CE 00 00 00 00 10 03}"
    values:
      DLAT: 0
      EVL: 2
    absent: [DALT, UVL]

  - name: Primary timing
    input:
      - "{10 8F AB 00 04 84 B6 09 3E 00 12 03 00 0F 0A 0E 05 07 E9 10 03}"
    values:
      RTIM: "296118,2366,18"
