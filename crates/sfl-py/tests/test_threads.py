"""The GIL, Ctrl-C, forking and time limits, each in a process of its own."""

import os
import platform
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

# The handler runs while the call waits for its workers.
MANY_JOBS = """
import os, signal, sfl
def count(*_):
    print(len(os.listdir("/proc/self/task")), flush=True)
    os._exit(0)
signal.signal(signal.SIGALRM, count)
signal.setitimer(signal.ITIMER_REAL, 0.5)
sfl.factor_many(["x^3000 + x + 7"] * 1000, 2**61 - 1, jobs=10**6)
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

# The workers go on until their next checkpoint, and the child copies the field that they are at.
FORKED_AFTER_CTRL_C = """
import os, signal, sfl
signal.signal(signal.SIGALRM, signal.default_int_handler)
children = []
for step, pause in enumerate([0.01, 0.02, 0.06, 0.11]):
    call = lambda: sfl.factor("x^2 - w - 1", 3, 30_000, extension=f"w^4 - 3*w^2 + {18 + 81*step}")
    try:
        signal.setitimer(signal.ITIMER_REAL, pause)
        while True:
            call()
    except KeyboardInterrupt:
        pass
    if (child := os.fork()) == 0:
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(90)
        os._exit(len(call()))
    children.append(child)
print([os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) for child in children])
"""

# The first call starts the workers, which inherit the mode.
ROUNDING = """
import ctypes, ctypes.util, sfl
libm = ctypes.CDLL(ctypes.util.find_library("m"))
def digits():
    long = sfl.factor("x^50 + x + 3", 65537, 300), sfl.factor("x^2 + 1", 5, 30_000)
    small = sfl.factor("x^60 + x + 3", 65537, 2)
    return [g.poly for answer in (*long, small) for g in answer]
assert libm.fesetround({mode}) == 0
first = digits()
assert libm.fegetround() == {mode}
libm.fesetround(0)
print(first, digits())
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


def test_a_child_does_not_wait_for_what_an_interrupted_worker_was_filling():
    assert output_of(FORKED_AFTER_CTRL_C) == "[2, 2, 2, 2]\n"


def test_no_digit_depends_on_the_rounding_mode():
    shift = {"x86_64": 10, "aarch64": 22, "arm64": 22}.get(platform.machine())
    if shift is None:
        pytest.skip("needs the values of FE_UPWARD and its like")
    assert len({output_of(ROUNDING.format(mode=mode << shift)) for mode in range(4)}) == 1


@pytest.mark.skipif(sys.platform != "linux", reason="counts the threads in /proc")
def test_jobs_starts_no_more_threads_than_there_are_cores():
    assert 1 < int(output_of(MANY_JOBS)) <= os.cpu_count() + 1


def test_a_forked_process_gets_its_own_threads():
    assert output_of(FORKED) == "[2, 1]\n"


@pytest.mark.skipif(sys.platform != "linux", reason="reads the threads' work from /proc")
def test_a_job_with_a_timeout_stays_on_its_thread():
    # A job that waits for another thread takes up other jobs, and its limit would count them.
    assert int(output_of(BUSY_THREADS.format(timeout=None))) > 1
    assert int(output_of(BUSY_THREADS.format(timeout=3600))) == 1


def test_threads_that_read_a_fresh_answer_agree():
    assert output_of(READERS) == "True\n"
