"""The GIL, Ctrl-C, forking and time limits, each in a process of its own."""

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

# The job must last for many ticks of the clock that /proc counts in.
BUSY_THREADS = """
import os, pathlib
os.environ["RAYON_NUM_THREADS"] = "2"
import sfl
[answer] = sfl.factor_many(["x^60 + 61*x - 1"], 61, 20_000, timeout={timeout})
assert len(answer) == 60
workers = [t for t in pathlib.Path("/proc/self/task").iterdir() if int(t.name) != os.getpid()]
ticks = [int((t / "stat").read_text().rpartition(")")[2].split()[11]) for t in workers]
print(sum(10 * own > sum(ticks) for own in ticks))
"""

READERS = """
import concurrent.futures, sys, sfl
sys.setswitchinterval(1e-6)
polys = [[c, 0, 0, 1] for c in range(1, 2000)]
answers = sfl.factor_many(polys, 7)
with concurrent.futures.ThreadPoolExecutor(4) as pool:
    read = list(pool.map(lambda _: [answer.factors for answer in answers], range(4)))
print(read == [[sfl.factor(poly, 7).factors for poly in polys]] * 4)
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


@pytest.mark.skipif(sys.platform != "linux", reason="reads the threads' work from /proc")
def test_a_job_with_a_timeout_stays_on_its_thread():
    # A job that waits for another thread takes up other jobs, and its limit would count them.
    assert int(output_of(BUSY_THREADS.format(timeout=None))) > 1
    assert int(output_of(BUSY_THREADS.format(timeout=3600))) == 1


def test_threads_that_read_a_fresh_answer_agree():
    assert output_of(READERS) == "True\n"
