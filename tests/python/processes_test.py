"""Calls again and again, beside threads, under Ctrl-C, and in a notebook."""

import gc
import os
import pty
import re
import signal
import subprocess
import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbclient
import nbformat
import psutil
import pytest
from conftest import ROOT
from made_up import PEAK, first_come, wait_until

import arrivalsim

# Its policy starts a program, says so, and never answers.
STUCK = f"""
    import subprocess, threading, time, arrivalsim

    def stuck(instance):
        subprocess.Popen(["sleep", "300"])
        print("started")
        time.sleep(300)

    def run():
        arrivalsim.run({PEAK}, [stuck], jobs=1)

    def solve():
        arrivalsim.solve(arrivalsim.EXAMPLES / "instances" / "small.yaml", stuck)

    def warm():
        with arrivalsim.keep_warm():
            run()

    def in_a_thread():
        (thread := threading.Thread(target=run)).start()
        try:
            time.sleep(300)
        finally:
            thread.join()
"""


def has_ended(process):
    """Whoever adopts an orphan may be slow to reap it."""
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_warm_calls_are_as_any_others_and_leave_nothing(monkeypatch, capsys):
    def says_where(instance):
        print(os.environ["WHERE"], Path.cwd().name, psutil.Process().parents()[2].pid)
        return first_come(instance)

    def delay(seed):
        return arrivalsim.run(PEAK, seed=seed, days=2).summary["policies"]

    me = psutil.Process()
    cold = list(map(delay, range(3)))
    before = me.num_fds(), me.num_threads(), me.children()
    with arrivalsim.keep_warm():
        (resident,) = set(me.children()) - set(before[2])
        with ThreadPoolExecutor(3) as pool:
            assert list(pool.map(delay, range(3))) == cold
        os.mkdir("later")
        monkeypatch.chdir("later")
        monkeypatch.setenv("WHERE", "here")
        arrivalsim.run(PEAK, [says_where], days=1)
        assert capsys.readouterr().out.startswith(f"here later {resident.pid}\n")
        with pytest.raises(ZeroDivisionError):
            arrivalsim.run(PEAK, [lambda instance: 1 / 0])
        resident.kill()
        wait_until(lambda: has_ended(resident))
        assert delay(0) == cold[0]
    wait_until(lambda: (me.num_fds(), me.num_threads(), me.children()) == before)


def test_calls_in_a_row_leave_nothing_and_never_load_the_engine():
    def calls():
        for policy in ("fcfs", first_come, lambda instance: 1 / 0, "unknown"):
            try:
                arrivalsim.run(PEAK, [policy], days=1, landings=True).landings.delay.sum()
            except (ZeroDivisionError, arrivalsim.InputError):
                pass
        gc.collect()
        me = psutil.Process()
        return (me.num_fds(), me.num_threads(), me.children(), os.listdir()), tracemalloc.get_traced_memory()[
            0
        ]

    calls()
    tracemalloc.start()
    try:
        (before, memory_before), _, (after, memory_after) = calls(), calls(), calls()
    finally:
        tracemalloc.stop()
    assert after == before
    assert memory_after - memory_before < 100_000  # One report is three times that.
    assert "simgrid" not in Path("/proc/self/maps").read_text()


def test_calls_from_several_threads_at_once():
    def delay(seed, policy):
        return arrivalsim.run(PEAK, [policy], seed=seed, days=2).summary["policies"][0]["delay"]

    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(delay, range(4), [first_come] * 4))
    assert together == [delay(seed, "fcfs") for seed in range(4)]
    assert together[0] != together[1]


@pytest.mark.parametrize(
    "call, send",
    [
        ("run", os.killpg),
        ("run", os.kill),
        ("solve", os.kill),
        ("in_a_thread", os.killpg),
        ("warm", os.killpg),
        ("warm", os.kill),
    ],
)
def test_ctrl_c_stops_a_call_and_leaves_no_process(script, temporary_folder, call, send):
    caller = script(
        f"""{STUCK}
    try:
        {call}()
    except KeyboardInterrupt:
        print("stopped")
    input()
    print(arrivalsim.run({PEAK}).summary["days"])
    """,
        stdin=subprocess.PIPE,
    )
    assert caller.stdout.readline() == "started\n"
    processes = psutil.Process(caller.pid).children(recursive=True)
    assert "sleep" in [process.name() for process in processes]
    send(caller.pid, signal.SIGINT)
    assert caller.stdout.readline() == "stopped\n"
    assert [process for process in processes if process.is_running()] == []
    assert list(temporary_folder.iterdir()) == []
    assert caller.communicate("\n")[0] == "6\n"


@pytest.mark.parametrize("call", ["run", "warm"])
def test_nothing_outlives_a_caller_that_is_killed(script, temporary_folder, call):
    caller = script(f"{STUCK}\n    {call}()")
    assert caller.stdout.readline() == "started\n"
    processes = psutil.Process(caller.pid).children(recursive=True)
    caller.kill()
    wait_until(lambda: not any(temporary_folder.iterdir()))
    wait_until(lambda: all(map(has_ended, processes)))


def test_ctrl_z_pauses_every_process(script):
    caller = script(f"{STUCK}\n    run()")
    assert caller.stdout.readline() == "started\n"
    processes = psutil.Process(caller.pid).children(recursive=True)
    os.killpg(caller.pid, signal.SIGTSTP)
    wait_until(lambda: all(process.status() == psutil.STATUS_STOPPED for process in processes))
    os.killpg(caller.pid, signal.SIGCONT)
    wait_until(lambda: all(process.status() != psutil.STATUS_STOPPED for process in processes))
    os.killpg(caller.pid, signal.SIGINT)
    assert "KeyboardInterrupt" in caller.communicate()[1]


def test_what_a_policy_starts_may_tidy_up_and_is_then_killed():
    def starts(instance):
        stubborn = "trap '' TERM; echo $$ > pid; echo; cat; touch tidied; exec sleep 300"
        started.append(
            subprocess.Popen(["sh", "-c", stubborn], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        )
        started[0].stdout.readline()
        return first_come(instance)

    started = []
    arrivalsim.solve(arrivalsim.EXAMPLES / "instances" / "small.yaml", starts)
    assert Path("tidied").exists() and not psutil.pid_exists(int(Path("pid").read_text()))


def test_an_interrupted_run_keeps_its_days(script, capsys):
    caller = script(f"import arrivalsim; arrivalsim.run({PEAK}, days=1_000_000, out='out')")
    wait_until(lambda: any(file.stat().st_size > 10_000 for file in Path().glob("out/days.csv*")))
    os.killpg(caller.pid, signal.SIGINT)
    complaint = caller.communicate()[1]
    days = int(re.search(r"(\d+) of 1000000", complaint)[1])
    assert f"KeyboardInterrupt\ninterrupted. {days} of 1000000 days are kept in out" in complaint
    resumed = arrivalsim.run(PEAK, days=days + 1, out="out", resume=True)
    assert capsys.readouterr().err == f"out: resumed after {days} days\n"
    assert resumed.summary == arrivalsim.run(PEAK, days=days + 1).summary


def test_a_caller_may_ignore_or_block_signals(script):
    caller = script(f"""
        import os, signal, arrivalsim
        for each in (signal.SIGCHLD, signal.SIGINT):
            signal.signal(each, signal.SIG_IGN)
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGTERM])
        group = os.getpid()
        policies = [lambda it: os.killpg(group, signal.SIGINT) or range(len(it))]
        print(arrivalsim.run({PEAK}, policies).summary["days"])
    """)
    assert caller.communicate() == ("6\n", "")


SLOW = f"""
    import time, arrivalsim
    slept = []

    def slow(instance):
        if not slept:
            slept.append(time.sleep(1.1))
        return range(len(instance))

    arrivalsim.run({PEAK}, [slow], jobs=1)
"""


def test_a_long_run_shows_progress_on_a_terminal_and_not_in_a_log(script):
    ours, theirs = pty.openpty()
    with open(ours, "rb", buffering=0) as terminal, open(theirs, "wb") as stderr:
        assert script(SLOW, stderr=stderr).wait() == 0
        shown = terminal.read(10_000).decode()
    assert shown.startswith("\r[#####.........................] 1/6 days") and shown.endswith(" " * 40 + "\r")
    assert script(SLOW).communicate() == ("", "")


def execute(notebook):
    """Its outputs in the end, and every message on the way."""
    shown = []

    class Client(nbclient.NotebookClient):
        def process_message(self, message, *where):
            shown.append(str(message["content"]))
            return super().process_message(message, *where)

    Client(notebook, timeout=300).execute()
    return [output for cell in notebook.cells for output in cell.get("outputs", [])], shown


@pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore::ResourceWarning")
def test_the_notebook_runs_and_shows_its_report(monkeypatch):
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}:{os.environ['PATH']}")
    notebook = nbformat.read(ROOT / "docs" / "python.ipynb", as_version=4)
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in notebook.cells)
    notebook.cells.append(nbformat.v4.new_code_cell(SLOW))
    notebook.cells.append(
        nbformat.v4.new_code_cell("[each['gain'] for each in result.summary['comparisons']]")
    )
    outputs, shown = execute(notebook)
    assert any(output.get("data", {}).get("text/html", "").startswith("<iframe") for output in outputs)
    assert any("1/6 days" in line for line in shown)
    assert not any("1/6 days" in str(output) or output.get("name") == "stderr" for output in outputs)
    own, exact = eval(outputs[-1].data["text/plain"])
    assert 0 < own < exact
    assert os.listdir() == []
