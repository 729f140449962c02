"""Values as Python's own types, and what each refusal says."""
import datetime
import decimal
import struct
import unittest
from decimal import Decimal
from fractions import Fraction

from support import module_of

navtab = module_of("tests/generator/format-1")
air = module_of("tests/specs/air-data")
kinds = module_of("tests/specs/every-kind")


class Values(unittest.TestCase):
    def assert_decodes(self, command, digits, value):
        decoded = command.decode(bytes.fromhex(digits))
        self.assertEqual((type(value), value), (type(decoded), decoded))
        self.assertEqual(bytes.fromhex(digits), command.encode(value))

    def test_each_kind_has_its_python_type(self):
        self.assert_decodes(navtab.IAS, "04D2", Decimal("123.4"))
        self.assert_decodes(navtab.HDT, "007C", 124)
        self.assert_decodes(navtab.LAT, "FF2F1E00", Decimal("-47.5"))
        self.assert_decodes(navtab.FLAT, "3DCCCCCD", 0.1)
        self.assert_decodes(navtab.TIME, "0102030A", datetime.time(1, 2, 3, 100000))
        self.assert_decodes(navtab.TIME, "173B3C32", navtab.ExactTime(23, 59, 60, 500000000))
        self.assert_decodes(navtab.SDAT, b"29-02-80\0\0".hex(), datetime.date(1980, 2, 29))
        self.assert_decodes(navtab.SDAT, b"31-12-79\0\0".hex(), datetime.date(2079, 12, 31))
        self.assert_decodes(navtab.R13, "5A" * 20, b"Z" * 20)
        self.assert_decodes(air.MODE, "02", air.ModeChoice.SELF_TEST)
        self.assert_decodes(air.FAULTS, "0182", air.FaultsFlags.PITOT_HEATER | 0x8200)
        self.assert_decodes(air.PALT, "FFFF", None)
        self.assert_decodes(air.UPTIME, "FF" * 8, 2 ** 64 - 1)
        self.assert_decodes(air.SERIAL, "41442D3137000000", "AD-17")
        self.assert_decodes(kinds.GAINS, "3F000000BF800000", (0.5, -1.0))
        self.assert_decodes(kinds.TRIM, "BFF105", kinds.TrimRecord(
            kinds.TrimAxisChoice.ROLL, Decimal("-0.125"), 1, kinds.TrimLimitsFlags(5)))

    def test_a_float_is_the_decimal_that_it_prints_as(self):
        # As doubles, 0.15 and 1.005 are just below these ties.
        self.assertEqual("0.2", navtab.IAS.text(0.15))
        self.assertEqual("1.01", navtab.SOG.text(1.005))
        self.assertEqual("-0.2", navtab.OAT.text(-0.15))
        self.assertEqual("0.0", navtab.IAS.text(1e-300))
        self.assertEqual("0.3", navtab.IAS.text(Fraction(1, 3)))

    def test_a_single_is_rounded_once(self):
        just_over_a_tie = "1.00000005960464477539062500000000001"
        self.assertEqual("3f800000", struct.pack(">f", float(just_over_a_tie)).hex())
        self.assertEqual("3f800001", navtab.FLAT.encode(just_over_a_tie).hex())

    def test_minus_zero_keeps_its_sign(self):
        for command, digits in (navtab.LAT, "ff000000"), (navtab.FLAT, "80000000"):
            self.assertEqual(digits, command.encode(command.decode(bytes.fromhex(digits))).hex())

    def test_the_callers_decimal_context_changes_nothing(self):
        with decimal.localcontext(decimal.Context(prec=2, traps=list(decimal.getcontext().traps))):
            self.assertEqual("-47.21250000100", navtab.ELAT.text("-47.212500001"))
            self.assertEqual("1.2345678", navtab.FLAT.text(1.2345678))

    def test_a_record_is_also_taken_as_a_sequence_or_mapping(self):
        for value in ("roll", -0.125, True, 5), dict(limits=5, moving=1, angle=-0.125, axis=1):
            self.assertEqual("bff105", kinds.TRIM.encode(value).hex())

    def test_a_command_knows_itself(self):
        self.assertIs(navtab.IAS, navtab.command("ias"))
        self.assertIs(navtab.IAS, navtab.command(3))
        self.assertEqual((3, "Indicated air speed", "kt", (0, 3000), "0 to 3000 kt"), (
            navtab.IAS.code, navtab.IAS.name, navtab.IAS.unit, navtab.IAS.range, navtab.IAS.limits))
        self.assertEqual(0x950A4543, navtab.fingerprint)
        self.assertEqual("3039", navtab.command("GSP", other_divisor=True).encode(123.45).hex())

    def test_a_refusal_names_its_cause(self):
        an_hour_ahead = datetime.timezone(datetime.timedelta(hours=1))
        for module, mnemonic, value, refusal, words in [
            (navtab, "IAS", 3000.05, "OutOfRange", "IAS refuses 3000.05: .* 0 to 3000 kt"),
            (navtab, "IAS", Decimal("1e999999999"), "OutOfRange", "out of range"),
            (navtab, "FLAT", 1e39, "OutOfRange", "out of range"),
            (navtab, "IAS", float("nan"), "NotFinite", "not a finite number"),
            (navtab, "LAT", float("-inf"), "NotFinite", "not a finite number"),
            (navtab, "IAS", None, "Malformed", "not a plain decimal"),
            (navtab, "IAS", "\x1b[2J", "Malformed", r"'\\x1b\[2J'"),
            (navtab, "SDAT", datetime.date(2080, 1, 1), "OutOfRange", "1980 to 2079"),
            (navtab, "TIME", datetime.time(1, tzinfo=an_hour_ahead), "Malformed", "UTC"),
            (navtab, "R13", b"Z", "WrongSize", "size is 1, not 20"),
            (navtab, "KNOTS", 1, "UnknownCommand", "no command 'KNOTS'"),
            (air, "MODE", 1.5, "Malformed", "not a whole number"),
            (air, "FAULTS", -1, "OutOfRange", "out of range"),
            (air, "PORTS", [1, 2], "Malformed", "2, not 5"),
            (air, "PORTS", b"12345", "Malformed", "not a sequence"),
            (kinds, "TRIM", (0, 31, 0, 0), "OutOfRange", "angle is out of range"),
            (kinds, "TRIM", {"axis": 0}, "Malformed", "keys are not axis, angle, moving, limits"),
        ]:
            with self.subTest(mnemonic=mnemonic, value=value):
                self.assertTrue(issubclass(getattr(module, refusal), ValueError))
                self.assertRaisesRegex(
                    getattr(module, refusal), words, module.encode, mnemonic, value)
        self.assertRaisesRegex(navtab.Malformed, "7F 00 00 00: byte 0 is no hemisphere",
                               navtab.decode, "LAT", b"\x7F\0\0\0")
        self.assertRaisesRegex(navtab.WrongSize, "size 2, not 3", navtab.decode, "IAS", bytes(3))
        self.assertRaises(TypeError, navtab.decode, "IAS", 2)
