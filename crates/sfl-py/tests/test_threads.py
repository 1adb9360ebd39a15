"""The GIL, Ctrl-C and forking, each in a process of its own."""

import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs signals and fork")

# The signal comes from a Python thread, which can run only if the call has released the GIL.
INTERRUPTED = """
import os, signal, threading, sfl
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    {call}
except KeyboardInterrupt:
    print(sfl.factor("x^2 + 1", 5, 3)[0].poly)
"""

FORKED = """
import multiprocessing, sfl
def count(c):
    return len(sfl.factor([c, 0, 1], 5, 100_000))
count(1)
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(pool.map(count, [1, 2]))
"""


def output_of(script):
    return subprocess.check_output([sys.executable, "-c", script], text=True, timeout=100)


@pytest.mark.parametrize(
    "call",
    [
        "sfl.factor('x^60000 + x + 7', 2**127 - 1, 2)",
        # Hours of work on every thread: the next call gets one only if this is cancelled.
        "sfl.factor_many(['x^3000 + x + 7'] * 100000, 2**61 - 1)",
    ],
)
def test_ctrl_c_stops_the_work(call):
    assert output_of(INTERRUPTED.format(call=call)) == "x + 57\n"


def test_a_forked_process_gets_its_own_threads():
    assert output_of(FORKED) == "[2, 1]\n"
