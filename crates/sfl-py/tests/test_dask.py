import gc
import json
import os
import random
import signal
import time
from pathlib import Path

import dask.bag
import pytest
from distributed import Client, LocalCluster

import sfl
import sfl.dask


@pytest.fixture(scope="module")
def client():
    # What the Sage tests left must not be collected on one of Dask's threads.
    gc.freeze()
    options = dict(host="127.0.0.1", dashboard_address="127.0.0.1:0", threads_per_worker=1)
    with LocalCluster(n_workers=2, processes=True, **options) as cluster, Client(cluster) as client:
        yield client


def random_polys(count):
    source = random.Random(1)
    return [[source.randrange(-99, 99) for _ in range(7)] + [1] for _ in range(count)]


def job_lines(count):
    return [json.dumps({"id": i, "poly": poly}) for i, poly in enumerate(random_polys(count))]


def test_a_job_file_gets_the_lines_of_the_command(client, command, tmp_path):
    odd = [
        "# a comment",
        "x² − 2",
        '{"poly": "x", "precison": 3}',
        '{"task": "decompose", "poly": "x^2 - t", "place": "t", "basis": true}',
    ]
    path = tmp_path / "jobs.jsonl"
    path.write_text("\r\n".join(job_lines(500) + odd), encoding="utf-16", newline="")
    bag = sfl.dask.batch(path, 3, 12, chunk_size=64)
    assert bag.npartitions == 8
    assert bag.compute() == command("-p", "3", "-n", "12", str(path))


def test_the_files_of_the_parts_join_to_the_lines_of_the_command(client, command, tmp_path):
    path = tmp_path / "fields.csv"
    path.write_text("id,coeffs\n" + "".join(f'{c},"[{c}, 0, 1]"\n' for c in range(1, 30)))
    bag = sfl.dask.batch(path, 2, task="identify", column="coeffs", chunk_size=7)
    parts = bag.to_textfiles(str(tmp_path / "answers.*.jsonl"), last_endline=True)
    joined = "".join(Path(part).read_text() for part in parts).splitlines()
    assert joined == command("-p", "2", "--task", "identify", "--column", "coeffs", str(path))
    assert len(joined) == 29


def test_empty_and_faulty_calls(client, tmp_path):
    path = tmp_path / "jobs.jsonl"
    with pytest.raises(FileNotFoundError, match=r"jobs\.jsonl"):
        sfl.dask.batch(path)
    path.touch()
    assert sfl.dask.batch(path).compute() == sfl.dask.factor_many([], 5).compute() == []
    with pytest.raises(sfl.InvalidError, match="unknown task"):
        sfl.dask.batch(path, task="factorise")


@pytest.mark.parametrize("collect", [list, lambda polys: dask.bag.from_sequence(polys, 70)])
def test_polynomials_get_the_results_of_factor_many(client, collect):
    polys = random_polys(300)
    *results, failed = sfl.dask.factor_many(collect([*polys, "0"]), 2, chunk_size=70).compute()
    assert results == sfl.factor_many(polys, 2)
    assert isinstance(failed, sfl.InvalidError)


def test_a_killed_worker_loses_and_doubles_no_answer(client, command, tmp_path):
    path, gate = tmp_path / "jobs.jsonl", tmp_path / "gate"
    path.write_text("\n".join(job_lines(3000)))

    def held_at_the_gate(lines):
        """Keeps the run unfinished, with a worker that holds answers, until that is killed."""
        if json.loads(lines[0])["id"] == 1500 and not gate.exists():
            (tmp_path / "pid").write_text(str(os.getpid()))
            (tmp_path / "pid").rename(gate)
            time.sleep(120)
        return lines

    bag = sfl.dask.batch(path, 2, 60, chunk_size=100).map_partitions(held_at_the_gate)
    workers = set(client.run(os.getpid).values())
    running = client.compute(bag)
    deadline = time.monotonic() + 100
    while not gate.exists() and time.monotonic() < deadline:
        time.sleep(0.02)
    victim = int(gate.read_text())
    assert victim in workers
    assert not running.done()
    os.kill(victim, getattr(signal, "SIGKILL", signal.SIGTERM))
    assert running.result(timeout=100) == command("-p", "2", "-n", "60", str(path))


def test_a_field_and_its_numbers_travel_to_the_workers(client):
    field = sfl.LocalField(5, unramified=2)
    polys = [[field("a", 9), 0, 1], "x^2 - 2"]
    found = sfl.dask.factor_many(polys, field=field, chunk_size=1).compute()
    assert found == [sfl.factor(poly, field=field) for poly in polys]
