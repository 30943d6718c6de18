"""How a program has asked for its keys to be sent: by xterm's modifyOtherKeys, or by the kitty keyboard protocol."""

#: kitty's flags.
DISAMBIGUATE = 1
REPORT_RELEASES = 2
REPORT_SHIFTED = 4
REPORT_ALL = 8
REPORT_TEXT = 16
_ALL_FLAGS = 31
_MAX_STACK = 16
#: The resource of XTMODKEYS that is modifyOtherKeys.
_OTHER_KEYS = 4

#: The control functions that `KeyboardModes.act` takes, without their parameters.
FUNCTIONS = (">m", ">n", "?m", ">u", "<u", "=u", "?u")


class KeyboardModes:
    """The state of both protocols, as a terminal keeps it."""

    def __init__(self) -> None:
        #: The level of modifyOtherKeys, 0 to 2.
        self.other_keys = 0
        #: Whether it is the alternate screen's -> kitty's stack of flags.
        self.stacks: dict[bool, list[int]] = {False: [], True: []}

    def flags(self, is_alternate: bool) -> int:
        stack = self.stacks[is_alternate]
        return stack[-1] if stack else 0

    def act(self, function: str, numbers: list[int], is_alternate: bool) -> str:
        """Returns the answer, if it is a query."""
        first, second, *_ = *numbers, 0
        stack = self.stacks[is_alternate]
        if function == "?m":
            return f"\x1b[>{first};{self.other_keys}m" if first == _OTHER_KEYS else ""
        if function == "?u":
            return f"\x1b[?{self.flags(is_alternate)}u"
        if function == ">m" and (first == _OTHER_KEYS or numbers == [0]):
            self.other_keys = min(second, 2)
        elif function == ">n" and first == _OTHER_KEYS:
            self.other_keys = 0
        elif function == ">u":
            stack.append(first & _ALL_FLAGS)
            del stack[:-_MAX_STACK]
        elif function == "<u":
            del stack[-(first or 1) :]
        elif function == "=u":
            current = self.flags(is_alternate)
            # The second parameter says whether to replace the flags, to add these, or to take them away.
            changed = {2: current | first, 3: current & ~first}.get(second, first)
            stack[-1:] = [changed & _ALL_FLAGS]
        return ""
