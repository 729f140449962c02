"""The dissector reads what the real `navtab poll` and `navtab serve` say to each other."""
import json
import select
import socket
import subprocess
import unittest

from capture import AS_RAW, HOST, INTERFACE, dissect
from hosts_test import PATIENT, serve
from support import BUILD, navtab

PIECE = 7  # bytes in a segment from the interface, as behind a serial bridge
NUMBERS = ["ELAT", "ELON", "GSP", "GTK", "MALT", "COUNTER"]
FIELDS = [f"navtab.{mnemonic.lower()}" for mnemonic in NUMBERS]
MARKS = [f"navtab_link.{mark}" for mark in (
    "bad_crc bad_frame wrong_size malformed out_of_range other_table unassigned unanswered "
    "unasked not_captured").split()]


def relay(host, interface):
    """Passes bytes both ways until one end closes, and gives them as segments."""
    segments = []
    while True:
        ready = select.select([host, interface], [], [], PATIENT)[0][0]
        data = ready.recv(4096 if ready is host else PIECE)
        if not data:
            return segments
        (interface if ready is host else host).sendall(data)
        segments.append((HOST if ready is host else INTERFACE, data))


def record(link):
    """Gives the segments of two polls of every command, and the rows that poll printed."""
    with serve(link) as address, socket.create_server(("127.0.0.1", 0)) as listener:
        listener.settimeout(PATIENT)
        words = [BUILD / "navtab", "poll", "--link", link, "--count", "2", "--rate", "100",
                 "--timeout", str(PATIENT), "--format", "jsonl",
                 "--fields", ",".join(command.mnemonic for command in navtab.commands),
                 "--connect", f"tcp:127.0.0.1:{listener.getsockname()[1]}"]
        with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as poll:
            with listener.accept()[0] as host, socket.create_connection(address) as interface:
                segments = relay(host, interface)
            return segments, [json.loads(line) for line in poll.stdout]


class Session(unittest.TestCase):
    def test_it_shows_what_poll_printed_and_marks_nothing(self):
        for link, options in ("raw", AS_RAW), ("framed", []):
            with self.subTest(link):
                segments, rows = record(link)
                self.assertEqual(2, len(rows))
                packets = dissect(segments, FIELDS + MARKS, "-2", *options)
                self.assertEqual(set(FIELDS), {field for packet in packets for field in packet})
                for mnemonic, field in zip(NUMBERS, FIELDS):
                    shown = [float(text) for packet in packets for text in packet.get(field, [])]
                    self.assertEqual([row[mnemonic] for row in rows], shown)
