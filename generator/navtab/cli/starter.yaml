# yaml-language-server: $schema=schemas/commands.json
#
# A table of commands. The host sends a command's code, and the device answers with its value's bytes.
# These four are made up: replace them with yours. `navtab-gen check` points out any mistake.
format: 1

settings:
  byte_order: big # or little

commands:
  # A number is sent as a count of steps. With 10 steps in a degree, 21.5 is sent as 215.
  - code: 0x01
    mnemonic: TEMP
    name: Temperature
    bytes: 2
    type: i16
    unit: degC
    divisor: 10
    range: [-40, 125] # anything else is refused

  # The size of a step may be given instead, with the value of step 0.
  - code: 0x02
    mnemonic: SUPPLY
    name: Supply voltage
    bytes: 1
    type: u8
    unit: V
    scale: 0.1
    offset: 5
    range: [5, 30]
    absent_when: 0xFF # is sent while there is no value

  # One of several choices.
  - code: 0x03
    mnemonic: MODE
    name: Operating mode
    bytes: 1
    type: u8
    values:
      0: standby
      1: running

  # Any of several flags, by the numbers of their bits.
  - code: 0x04
    mnemonic: FAULTS
    name: Faults
    bytes: 1
    type: u8
    bits:
      0: too_hot
      1: low_supply
