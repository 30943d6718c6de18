"""Whether a program is idle, judged with no process."""

import pytest

from colorlib.driving.child.idleness import Processes, Seen, Verdict, judge

READING = Processes(is_at_rest=True, waits_for_keys=True)
SLEEPING = Processes(is_at_rest=True)
WITH_A_WORKER = Processes(waits_for_keys=True)
RUNNING = Processes()
BUSY, ASLEEP, IDLE = Verdict


@pytest.mark.parametrize(
    ("seen", "verdict"),
    [
        (Seen(has_reported=True), ASLEEP),
        (Seen(processes=READING), ASLEEP),
        (Seen(processes=READING, has_unread=True), BUSY),
        (Seen(processes=READING, has_paused=False), BUSY),
        (Seen(processes=READING, is_mid_frame=True), BUSY),
        (Seen(processes=SLEEPING, silence=9), BUSY),
        (Seen(processes=WITH_A_WORKER, silence=0.1), BUSY),
        (Seen(processes=WITH_A_WORKER, silence=0.2), IDLE),
        (Seen(sleeps_by_ps=True, silence=0.4), IDLE),
        (Seen(sleeps_by_ps=True, silence=0.4, has_spoken=False), BUSY),
        (Seen(silence=1.1), BUSY),
        (Seen(silence=1.1, has_printed_answer=True), IDLE),
    ],
)
def test_a_script(seen, verdict):
    assert judge(seen) is verdict


@pytest.mark.parametrize(
    ("seen", "verdict"),
    [
        (Seen(processes=SLEEPING, since_sent=0.1), BUSY),
        (Seen(processes=SLEEPING, since_sent=0.4), ASLEEP),
        (Seen(processes=SLEEPING, since_sent=0.4, has_unsent=True), BUSY),
        (Seen(processes=RUNNING, since_sent=0.7, since_taken=0.7), IDLE),
        (Seen(processes=RUNNING, since_sent=0.7, since_taken=0.7, has_paused=False), BUSY),
        (Seen(processes=RUNNING, since_sent=0.8, since_taken=0.8, has_paused=False), IDLE),
        (Seen(processes=RUNNING, since_sent=5, since_taken=5, is_starting=True), BUSY),
        (Seen(processes=Processes(runs_job=True), since_sent=2, silence=2), IDLE),
        (Seen(has_spoken=False, sleeps_by_ps=True, silence=0.5), BUSY),
        (Seen(has_spoken=False, silence=1.1), IDLE),
    ],
)
def test_a_command(seen, verdict):
    assert judge(seen._replace(is_command=True)) is verdict
