"""Which bytes a terminal sends for which key."""

from __future__ import annotations

from functools import cached_property

from colorlib.base import keycodes
from colorlib.base.memo import Memo
from colorlib.terminfo import Entry, Strings

#: Capability:key. Where two keys send the same bytes, the later one here wins, as in ncurses.
_KEYS = """
ka1:A1 ka3:A3 kb2:B2 kbs:BACKSPACE kbeg:BEG kcbt:BTAB kc1:C1 kc3:C3 kcan:CANCEL ktbc:CATAB kclr:CLEAR
kclo:CLOSE kcmd:COMMAND kcpy:COPY kcrt:CREATE kctab:CTAB kdch1:DC kdl1:DL kcud1:DOWN krmir:EIC kend:END
kent:ENTER kel:EOL ked:EOS kext:EXIT {functions} kfnd:FIND khlp:HELP khome:HOME kich1:IC kil1:IL kcub1:LEFT
kll:LL kmrk:MARK kmsg:MESSAGE kmous:MOUSE kmov:MOVE knxt:NEXT knp:NPAGE kopn:OPEN kopt:OPTIONS kpp:PPAGE
kprv:PREVIOUS kprt:PRINT krdo:REDO kref:REFERENCE krfr:REFRESH krpl:REPLACE krst:RESTART kres:RESUME
kcuf1:RIGHT ksav:SAVE kBEG:SBEG kCAN:SCANCEL kCMD:SCOMMAND kCPY:SCOPY kCRT:SCREATE kDC:SDC kDL:SDL
kslt:SELECT kEND:SEND kEOL:SEOL kEXT:SEXIT kind:SF kFND:SFIND kHLP:SHELP kHOM:SHOME kIC:SIC kLFT:SLEFT
kMSG:SMESSAGE kMOV:SMOVE kNXT:SNEXT kOPT:SOPTIONS kPRV:SPREVIOUS kPRT:SPRINT kri:SR kRDO:SREDO
kRPL:SREPLACE kRIT:SRIGHT kRES:SRSUME kSAV:SSAVE kSPD:SSUSPEND khts:STAB kUND:SUNDO kspd:SUSPEND kund:UNDO
kcuu1:UP
""".format(functions=" ".join(f"kf{number}:F{number}" for number in sorted(map(str, range(64)))))

_MAX_SEQUENCE = 64
_NAMES = {
    code: f"KEY_F({name[5:]})" if name[4] == "F" and name[5:].isdigit() else name
    for name, code in vars(keycodes).items()
    if name.startswith("KEY_") and name not in ("KEY_MIN", "KEY_MAX")
}


_CODES = [(field.partition(":")[0], getattr(keycodes, "KEY_" + field.partition(":")[2])) for field in _KEYS.split()]


def _as_sent(sequence: bytes) -> bytes:
    """Terminfo stores NUL as 0x80."""
    return sequence[:_MAX_SEQUENCE].replace(b"\x80", b"\0")


class KeyTable:
    """The sequences of one terminal type, and the key code of each."""

    def __init__(self, entry: Entry, mouse_prefixes: tuple[bytes, ...], adapt: bool) -> None:
        self.codes: dict[bytes, int] = {
            _as_sent(sequence): code for capability, code in _CODES if (sequence := entry.strings.get(capability))
        }
        self._extended_names: dict[int, str] = {}
        #: The sequences to which the program has given a code.
        self.defined: frozenset[bytes] = frozenset()
        #: Every beginning of a sequence, after which more may come.
        self.prefixes: set[bytes] = set()
        for sequence in self.codes:
            self._add_prefixes(sequence)
        # ncurses numbers an extended key by its place among the entry's extended strings.
        for code, capability in enumerate(entry.extended_strings(), keycodes.KEY_MAX):
            sequence = entry.strings[capability]
            if capability[:1] == "k" and sequence and sequence not in self.codes and sequence not in self.prefixes:
                self._add(sequence, code)
                self._extended_names[code] = capability
        for prefix in mouse_prefixes:
            self._add(prefix, keycodes.KEY_MOUSE)
        if adapt:
            self._add_common_sequences()

    def _add_common_sequences(self) -> None:
        """An extended key that the entry lacks gets xterm's code if that is free, since programs hard-code those."""
        from colorlib.terminfo import load
        from colorlib.terminfo.key_sequences import common_sequences

        xterm = load("xterm-256color", prefer_builtin=True).extended_strings()
        codes = dict(_CODES) | {name: code for code, name in self._extended_names.items()}
        for sequence, capability in common_sequences():
            starts = (sequence[:end] for end in range(1, len(sequence) + 1))
            if sequence in self.prefixes or any(start in self.codes for start in starts):
                continue
            if capability not in codes:
                code = keycodes.KEY_MAX + (xterm.index(capability) if capability in xterm else len(xterm))
                while code in self._extended_names:
                    code = max(code + 1, keycodes.KEY_MAX + len(xterm))
                codes[capability] = code
                self._extended_names[code] = capability
            self._add(sequence, codes[capability])

    def _add(self, sequence: bytes, code: int) -> None:
        sequence = _as_sent(sequence)
        self.codes[sequence] = code
        self._add_prefixes(sequence)

    def _add_prefixes(self, sequence: bytes) -> None:
        while (sequence := sequence[:-1]) and sequence not in self.prefixes:
            self.prefixes.add(sequence)

    def with_bindings(self, bindings: dict[bytes, int]) -> KeyTable:
        """A copy in which these sequences have these codes. A code of 0 takes a sequence out."""
        table = object.__new__(KeyTable)
        table._extended_names = self._extended_names
        table.codes = {sequence: code for sequence, code in (self.codes | bindings).items() if code}
        table.defined = frozenset(sequence for sequence, code in bindings.items() if code)
        table.prefixes = set()
        for sequence in table.codes:
            table._add_prefixes(sequence)
        return table

    @cached_property
    def keys(self) -> frozenset[int]:
        return frozenset(self.codes.values())

    def sequences_of(self, key: int) -> list[bytes]:
        return [sequence for sequence, code in self.codes.items() if code == key]

    def code_for(self, sequence: bytes) -> int:
        """`key_defined`: -1 if this starts a longer sequence, else the code of the one that it starts with, or 0."""
        if sequence in self.prefixes:
            return -1
        while sequence and sequence not in self.codes:
            sequence = sequence[:-1]
        return self.codes.get(sequence, 0)

    def name(self, key: int) -> bytes:
        """`keyname`."""
        if key >= 256:
            return (_NAMES.get(key) or self._extended_names.get(key, "")).encode("latin-1")
        if key >= 128:
            return b"M-" + self.name(key - 128)
        if key < 32 or key == 127:
            return b"^" + bytes((key ^ 64,))
        return bytes((key,))


_TABLES = Memo[tuple[Strings, tuple[bytes, ...], bool], KeyTable](
    lambda key: KeyTable(Entry.of_strings(key[0]), *key[1:]), limit=16
)


def key_table(entry: Entry, mouse_prefixes: tuple[bytes, ...], adapt: bool) -> KeyTable:
    """The table for an entry, which screens of one terminal type share."""
    return _TABLES[tuple(entry.strings.items()), mouse_prefixes, adapt]
