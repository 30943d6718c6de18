"""Store screenshots through syrupy, one readable file each."""

from __future__ import annotations

from typing import Any

from syrupy.assertion import SnapshotAssertion
from syrupy.extensions.single_file import SingleFileSnapshotExtension

from colorlib.emulator.frame import Frame
from colorlib.screenshot.formats import snapshot, stored


def stored_frame(data: bytes) -> Frame:
    return snapshot.parse(stored.decode(data))


class ScreenExtension(SingleFileSnapshotExtension):
    # syrupy 4 reads the second name.
    file_extension = _file_extension = "screen"

    def serialize(self, data: Frame, **options: Any) -> bytes:
        return snapshot.render(data).encode()

    def matches(self, *, serialized_data: Any, snapshot_data: Any) -> bool:
        """Compare screens, not bytes, so that a checkout's line endings do not count."""
        try:
            return bool(
                serialized_data == snapshot_data or stored_frame(serialized_data) == stored_frame(snapshot_data)
            )
        except ValueError:
            # A damaged file is a mismatch, which --snapshot-update can then replace.
            return False


def matches_snapshot(frame: Frame, assertion: SnapshotAssertion) -> bool:
    return assertion(extension_class=ScreenExtension) == frame
