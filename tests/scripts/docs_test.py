"""The Python in the docs prints what they say it does."""
import doctest
import re
import sys
import unittest
from pathlib import Path
from unittest import mock

from hosts_test import PATIENT, serve
from support import navtab


class Docs(unittest.TestCase):
    def test_sessions(self):
        parser, runner = doctest.DocTestParser(), doctest.DocTestRunner()
        with serve("framed") as (_, port), mock.patch.dict(sys.modules, navtab=navtab):
            for page in Path("docs").glob("*.md"):
                session = "\n".join(re.findall(r"```pycon\n(.*?)```", page.read_text(), re.DOTALL))
                session = session.replace(", 4001)", f", {port}, timeout={PATIENT})")
                runner.run(parser.get_doctest(session, {}, page.name, page.name, 0))
        self.assertEqual(0, runner.failures)
        self.assertGreater(runner.tries, 0)
