"""Two names of `typing`, for the files that a program's start imports. Importing `typing` would lengthen that."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any as Any
    from typing import Protocol as Protocol
else:
    Any = Protocol = object
