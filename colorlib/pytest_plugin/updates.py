"""`--snapshot-update` leaves the screens of a test that has not passed as they were.

syrupy has no hook for either half of that, so this reaches into its session and its report.
"""

from __future__ import annotations  # pytest 6 lacks some of the types.

import sys
from typing import Any

import pytest


def store_nothing_for(item: pytest.Item) -> None:
    """Take back what a test was about to store. A crash may be known only after the comparison."""
    session = getattr(item.config, "_syrupy", None)
    if session is None:
        return
    own = [each for each in session._assertions if each.test_location.nodeid == item.nodeid]
    for result in (result for assertion in own for result in assertion.executions.values()):
        if result.snapshot_location.endswith(".screen") and (result.created or result.updated):
            result.created = result.updated = result.success = False
            for key in [key for key in session._queued_snapshot_writes if key[1] == result.snapshot_location]:
                del session._queued_snapshot_writes[key]


def keep_files_of_unfinished_tests(config: pytest.Config) -> None:
    """syrupy takes a file for unused, and deletes it, if its test failed before it or was never reached."""
    report_class = sys.modules["syrupy.report"].SnapshotReport
    original = vars(report_class)["unused"]

    def unused(report: Any) -> Any:
        collections = original.__get__(report, report_class)
        if not any(each.location.endswith(".screen") for each in collections):
            return collections
        from colorlib.screenshot.snapshots import belongs_to

        outcomes = {nodeid: status.value for nodeid, status in report.selected_items.items()}
        unfinished = [item for item in report.collected_items if outcomes.get(item.nodeid) != "passed"]
        rest = type(collections)()
        for each in collections:
            if not belongs_to(each.location, unfinished):
                rest.add(each)
        return rest

    report_class.unused = property(unused)
    config.add_cleanup(lambda: setattr(report_class, "unused", original))
