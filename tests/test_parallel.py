"""The second process, tried from a new interpreter: a test runner's own threads would rule it out."""

import os
import subprocess
import sys
from textwrap import dedent

import pytest

pytestmark = pytest.mark.skipif(
    sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="needs Linux and two cores"
)


def output_of(script):
    prelude = "import os, signal, time\nfrom railbook.parallel import beside, shared\ncaller = os.getpid()\n"
    command = [sys.executable, "-c", prelude + dedent(script)]
    run = subprocess.run(command, capture_output=True, text=True, timeout=300)
    assert (run.returncode, run.stderr) == (0, "")
    return run.stdout.split()


def test_the_work_is_done_elsewhere_and_a_large_result_arrives():
    assert output_of("""
        with beside(lambda: (os.getpid(), "x" * 5_000_000)) as result:
            worker, text = result()
        print(worker != caller, len(text))
    """) == ["True", "5000000"]


def test_the_caller_meets_the_error_of_the_work():
    assert output_of("""
        try:
            with beside(lambda: {}["lost"]) as result:
                result()
        except KeyError as error:
            print(error)
    """) == ["'lost'"]


def test_the_caller_takes_over_from_a_process_that_is_killed_or_cannot_start():
    assert output_of("""
        def work():
            if os.getpid() != caller:
                os.kill(os.getpid(), signal.SIGKILL)
            return "done"
        def refuse():
            raise BlockingIOError
        for os.fork in (os.fork, refuse):
            with beside(work) as result:
                print(result())
    """) == ["done", "done"]


def test_no_process_outlives_a_caller_that_gives_up():
    assert output_of("""
        with beside(lambda: time.sleep(1000)):
            pass
        try:
            os.wait()
        except ChildProcessError:
            print("none")
    """) == ["none"]


def test_shared_tasks_are_each_done_once_by_either_process_and_come_back_in_order():
    assert output_of("""
        reading_end, writing_end = os.pipe()
        def task(number):
            os.write(writing_end, b".")
            return number, os.getpid()
        with shared([lambda number=number: task(number) for number in range(2000)]) as results:
            os.read(reading_end, 1)  # The other process has begun.
            numbers, workers = zip(*results())
        print(numbers == tuple(range(2000)), workers[0] != caller, 1 + len(os.read(reading_end, 9000)))
    """) == ["True", "True", "2000"]


def test_the_caller_meets_the_error_of_a_shared_task():
    assert output_of("""
        try:
            with shared([lambda: 1, lambda: {}["lost"]]) as results:
                os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOWAIT)
                results()
        except KeyError as error:
            print(error)
    """) == ["'lost'"]
