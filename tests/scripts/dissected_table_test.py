"""What holds for the dissector of any table: it passes the vectors, and agrees with the C."""
import enum
import os
import struct
import unittest

from capture import AS_RAW, HOST, INTERFACE, dissect
from support import VARIANTS, ask_c, navtab, seeded_patterns, vectors

MARKS = {navtab.WrongSize: "navtab_link.wrong_size", navtab.OutOfRange: "navtab_link.out_of_range",
         navtab.Malformed: "navtab_link.malformed"}
FIELDS = ["navtab_link.text", *MARKS.values()] + [
    f"navtab.{command.mnemonic.lower()}" for command in navtab.commands]


def over_framed(cases, *options):
    frames = [navtab.seal(bytes([0x81, 0, 1, command.code, 0, len(data)]) + data)
              for command, data, _ in cases]
    return dissect([(INTERFACE, frame) for frame in frames], FIELDS, *options)


def over_raw(cases):
    segments = [segment for command, data, _ in cases
                for segment in [(HOST, bytes([command.code])), (INTERFACE, data)]]
    return dissect(segments, FIELDS, *AS_RAW)[1::2]


def cases_of(command, is_other, patterns):
    results = ask_c(command, is_other, "d", [data.hex() for data in patterns])
    return [(command, data, result) for data, result in zip(patterns, results)]


class DissectedTable(unittest.TestCase):
    def assert_field(self, command, data, shown):
        value = command.decode(data)
        if value is None:
            self.assertIsNone(shown)
        elif isinstance(command.meaning, (navtab.Record, navtab.Time, navtab.Date)):
            self.assertEqual([command.text(value)], shown)
        elif isinstance(value, (str, bytes)):
            self.assertEqual([value.hex() if isinstance(value, bytes) else value], shown or [""])
        else:
            items = value if isinstance(value, tuple) else [value]
            self.assertEqual(len(items), len(shown))
            for item, text in zip(items, shown):
                if isinstance(item, enum.IntEnum) and not text.isdigit():
                    self.assertEqual(item.name, text.upper())
                elif isinstance(item, int):
                    self.assertEqual(item, int(text, 0))
                else:  # tshark prints 15 digits of a double
                    self.assertEqual(float(f"{float(item):.15g}"), float(text))

    def assert_dissected(self, cases, packets):
        self.assertEqual(len(cases), len(packets))
        for (command, data, result), packet in zip(cases, packets):
            with self.subTest(command=command, data=data.hex()):
                if not isinstance(result, str):
                    self.assertEqual([MARKS[result]], list(packet))
                    continue
                self.assertEqual([result], packet.pop("navtab_link.text", [""]))
                field = f"navtab.{command.mnemonic.lower()}"
                self.assert_field(command, data, packet.pop(field, None))
                self.assertEqual({}, packet)

    @unittest.skipUnless(os.environ.get("VECTORS"), "no VECTORS were named")
    def test_vectors_on_both_links(self):
        cases = []
        for mnemonic, text, digits in vectors():
            if digits != "refuse":
                command, data = navtab.command(mnemonic), bytes.fromhex(digits)
                refusal = cases_of(command, False, [data])[0][2] if text == "refuse" else None
                cases.append((command, data, refusal or command.text(text)))
        self.assert_dissected(cases, over_framed(cases))
        # The raw link has no other size, and its zeros stand for no value.
        cases = [(command, data, result) for command, data, result in cases
                 if len(data) == command.size and (any(data) or isinstance(result, str))]
        self.assert_dissected(cases, over_raw(cases))

    def test_seeded_patterns(self):
        for is_other in {is_other for _, is_other in VARIANTS}:
            cases = [case for command, other in VARIANTS if other == is_other
                     for case in cases_of(command, other, seeded_patterns(command, other, 64))]
            preference = f"navtab.other_divisor:{str(is_other).upper()}"
            self.assert_dissected(cases, over_framed(cases, "-o", preference))

    def test_floats_whose_last_digit_is_a_close_call(self):
        """The gaps around a power of two differ, and the eighths give ties."""
        numbers = [sign * 2.0 ** power for power in range(-149, 18) for sign in (1, -1)]
        numbers += [2 ** 18 + eighths / 8 for eighths in range(8)]
        cases = [case for command in navtab.commands if command.size in (4, 8)
                 and command.range and isinstance(command.range[0], float)
                 for case in cases_of(command, False, [
                     struct.pack(order + ("f" if command.size == 4 else "d"), number)
                     for number in numbers for order in "<>"])]
        cases = list({data: (command, data, result) for command, data, result in cases
                      if isinstance(result, str)}.values())
        if not cases:
            self.skipTest("no command is a float")
        self.assert_dissected(cases, over_framed(cases))
