# Turns spec/commands.yaml into a spec with the other choice of every setting.
s/^  byte_order: .*/  byte_order: little/
s/^  latitude_signs: .*/  latitude_signs: [0x4E, 0x53]/
s/^  longitude_signs: .*/  longitude_signs: [0x45, 0x57]/
s/^  s24: .*/  s24: sign-magnitude/
s/^  minute_fraction_divisor: .*/  minute_fraction_divisor: 1000000/
s/^  string_pad: .*/  string_pad: 0x20/
s/^  ambiguous_divisor: .*/  ambiguous_divisor: 100/
s/^  other_signs: .*/  other_signs: negative/
