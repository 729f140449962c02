"""What holds for the Python of any table: it passes the vectors, and agrees with the C."""
import os
import random
import re
import unittest
from decimal import Decimal, localcontext

from support import VARIANTS, ask_c, ends, navtab, seeded_patterns, vectors


def decoded_text(command, data):
    try:
        value = command.decode(data)
    except navtab.Refused as refusal:
        return type(refusal)
    return command.meaning.text(value)


def encoded_hex(command, value):
    try:
        return command.encode(value).hex().upper()
    except navtab.Refused as refusal:
        return type(refusal)


def seeded_texts(texts, seeded):
    """Texts near these: ties between two values, more digits, and slips of the finger."""
    numbers = [Decimal(text) for text in texts if re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", text)]
    numbers.sort()
    with localcontext() as context:
        context.prec = 1000
        ties = [f"{(low + high) / 2:f}" for low, high in zip(numbers, numbers[1:])]
    result = texts + ties + ["", "-0", "+.5", "1.", ".", "1e3", " 1", "nan", "ABSENT", "9" * 400,
                             "0x", "-0x1", "1_0", "\u0661", "0." + "0" * 500 + "1"]
    for text in texts:
        at = seeded.randint(0, len(text))
        result += [text + "5", text + "4999999999999999999999", "-" + text, text.swapcase(),
                   text[:at] + seeded.choice("0123456789+-.,:x") + text[at + seeded.randint(0, 1):]]
    return result


class Table(unittest.TestCase):
    def assert_same(self, command, inputs, ours, theirs):
        differing = [case for case in zip(inputs, ours, theirs) if case[1] != case[2]]
        self.assertEqual([], differing[:3], command)

    def assert_decodes_as_the_c(self, command, is_other, patterns):
        theirs = ask_c(command, is_other, "d", [data.hex() for data in patterns])
        self.assert_same(command, patterns, [decoded_text(command, d) for d in patterns], theirs)
        return {data: text for data, text in zip(patterns, theirs) if isinstance(text, str)}

    @unittest.skipUnless(os.environ.get("VECTORS"), "no VECTORS were named")
    def test_vectors(self):
        for mnemonic, text, digits in vectors():
            with self.subTest(mnemonic=mnemonic, text=text, digits=digits):
                if text == "refuse":
                    self.assertRaises(ValueError, navtab.decode, mnemonic, bytes.fromhex(digits))
                elif digits == "refuse":
                    self.assertRaises(ValueError, navtab.encode, mnemonic, text)
                else:
                    data = bytes.fromhex(digits)
                    self.assertEqual(data, navtab.encode(mnemonic, text))
                    self.assertEqual(data, navtab.encode(mnemonic, navtab.decode(mnemonic, data)))

    @unittest.skipIf(os.environ.get("SEEDED_ONLY"), "only seeded patterns were asked for")
    def test_every_pattern_of_one_or_two_bytes(self):
        for command, is_other in VARIANTS:
            if command.size <= 2:
                patterns = [n.to_bytes(command.size, "big") for n in range(256 ** command.size)]
                good = self.assert_decodes_as_the_c(command, is_other, patterns)
                self.assert_same(command, good, map(command.encode, good.values()), good)

    def test_seeded_patterns_and_texts(self):
        for command, is_other in VARIANTS:
            patterns = seeded_patterns(command, is_other, 240)
            texts = self.assert_decodes_as_the_c(command, is_other, patterns)
            again = [encoded_hex(command, command.decode(data)) for data in texts]
            self.assert_same(command, texts, again, ask_c(command, is_other, "e", texts.values()))
            texts = seeded_texts(list(texts.values()), random.Random(command.code))
            ours = [encoded_hex(command, text) for text in texts]
            self.assert_same(command, texts, ours, ask_c(command, is_other, "e", texts))

    def test_the_ends_of_each_range_come_back(self):
        for command, _ in VARIANTS:
            for end in ends(command) if not isinstance(command.meaning, navtab.Record) else []:
                self.assertEqual(end, command.decode(command.encode(end)), command)
