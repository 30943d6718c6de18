"""One terminal's capabilities."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, lru_cache

from colorlib.terminfo.parameters import expand, has_state, strip_padding, template_of

FLAGS = """
bw am xsb xhp xenl eo gn hc km hs in da db mir msgr os eslok xt hz ul xon nxon mc5i chts nrrmc npc ndscr
ccc bce hls xhpa crxm daisy xvpa sam cpix lpix OTbs OTns OTnc OTMT OTNL OTpt OTxr
""".split()  # noqa: SIM905

NUMBERS = """
cols it lines lm xmc pb vt wsl nlab lh lw ma wnum colors pairs ncv bufsz spinv spinh maddr mjump mcs mls
npins orc orl orhi orvi cps widcs btns bitwin bitype OTug OTdC OTdN OTdB OTdT OTkn
""".split()  # noqa: SIM905

STRINGS = """
cbt bel cr csr tbc clear el ed hpa cmdch cup cud1 home civis cub1 mrcup cnorm cuf1 ll cuu1 cvvis dch1 dl1
dsl hd smacs blink bold smcup smdc dim smir invis prot rev smso smul ech rmacs sgr0 rmcup rmdc rmir rmso
rmul flash ff fsl is1 is2 is3 if ich1 il1 ip kbs ktbc kclr kctab kdch1 kdl1 kcud1 krmir kel ked kf0 kf1
kf10 kf2 kf3 kf4 kf5 kf6 kf7 kf8 kf9 khome kich1 kil1 kcub1 kll knp kpp kcuf1 kind kri khts kcuu1 rmkx
smkx lf0 lf1 lf10 lf2 lf3 lf4 lf5 lf6 lf7 lf8 lf9 rmm smm nel pad dch dl cud ich indn il cub cuf rin cuu
pfkey pfloc pfx mc0 mc4 mc5 rep rs1 rs2 rs3 rf rc vpa sc ind ri sgr hts wind ht tsl uc hu iprog ka1 ka3
kb2 kc1 kc3 mc5p rmp acsc pln kcbt smxon rmxon smam rmam xonc xoffc enacs smln rmln kbeg kcan kclo kcmd
kcpy kcrt kend kent kext kfnd khlp kmrk kmsg kmov knxt kopn kopt kprv kprt krdo kref krfr krpl krst kres
ksav kspd kund kBEG kCAN kCMD kCPY kCRT kDC kDL kslt kEND kEOL kEXT kFND kHLP kHOM kIC kLFT kMSG kMOV
kNXT kOPT kPRV kPRT kRDO kRPL kRIT kRES kSAV kSPD kUND rfi kf11 kf12 kf13 kf14 kf15 kf16 kf17 kf18 kf19
kf20 kf21 kf22 kf23 kf24 kf25 kf26 kf27 kf28 kf29 kf30 kf31 kf32 kf33 kf34 kf35 kf36 kf37 kf38 kf39 kf40
kf41 kf42 kf43 kf44 kf45 kf46 kf47 kf48 kf49 kf50 kf51 kf52 kf53 kf54 kf55 kf56 kf57 kf58 kf59 kf60 kf61
kf62 kf63 el1 mgc smgl smgr fln sclk dclk rmclk cwin wingo hup dial qdial tone pulse hook pause wait u0
u1 u2 u3 u4 u5 u6 u7 u8 u9 op oc initc initp scp setf setb cpi lpi chr cvr defc swidm sdrfq sitm slm
smicm snlq snrmq sshm ssubm ssupm sum rwidm ritm rlm rmicm rshm rsubm rsupm rum mhpa mcud1 mcub1 mcuf1
mvpa mcuu1 porder mcud mcub mcuf mcuu scs smgb smgbp smglp smgrp smgt smgtp sbim scsd rbim rcsd subcs
supcs docr zerom csnm kmous minfo reqmp getm setaf setab pfxl devt csin s0ds s1ds s2ds s3ds smglr smgtb
birep binel bicr colornm defbi endbi setcolor slines dispc smpch rmpch smsc rmsc pctrm scesc scesa ehhlm
elhlm elohlm erhlm ethlm evhlm sgr1 slength OTi2 OTrs OTnl OTbc OTko OTma OTG2 OTG3 OTG1 OTG4 OTGR OTGL
OTGU OTGD OTGH OTGV OTGC meml memu box1
""".split()  # noqa: SIM905


#: An entry's string capabilities, in a form that can be a cache's key.
Strings = tuple[tuple[str, bytes | None], ...]

_STANDARD_STRINGS = frozenset(STRINGS)
_MAX_TEXTS = 2048
_MAX_TEXT_LENGTH = 256
#: Expansions, which screens of the same terminal type share.


class TerminfoError(ValueError):
    """An entry is missing or unusable, or a capability string is malformed."""


def _text(string: bytes, parameters: tuple[int, ...], variables: dict[int, int]) -> str:
    expanded = expand(string, parameters, variables) if parameters else string
    return strip_padding(expanded).decode("ascii", "surrogateescape")


@lru_cache(_MAX_TEXTS)
def _remembered_text(string: bytes, parameters: tuple[int, ...]) -> str | None:
    """None for what must be worked out each time."""
    text = None if has_state(string) else _text(string, parameters, {})
    return text if text is None or len(text) < _MAX_TEXT_LENGTH else None


class Entry:
    """A terminal description. The tables hold what it has, extended capabilities in stored order."""

    def __init__(
        self,
        description: str,
        flags: dict[str, bool],
        numbers: dict[str, int],
        strings: dict[str, bytes | None],
        source: str,
    ) -> None:
        self.names = description.split("|")
        self.name = self.names[0]
        self.long_name = description.rpartition("|")[2]
        self.flags = flags
        self.numbers = numbers
        self.strings = strings
        self.source = source
        #: The variables A to Z, which keep their values from one expansion to the next.
        self.variables: dict[int, int] = {}

    @classmethod
    def of_strings(cls, strings: Strings) -> Entry:
        return cls("", {}, {}, dict(strings), "")

    def flag(self, name: str) -> bool:
        return self.flags.get(name, False)

    def number(self, name: str) -> int:
        return self.numbers.get(name, -1)

    def has(self, *capabilities: str) -> bool:
        return None not in map(self.strings.get, capabilities)

    def text(self, name: str, *parameters: int) -> str:
        """A capability ready to send, or "". Bytes past ASCII are held as surrogate escapes."""
        string = self.strings.get(name)
        if not string:
            return ""
        text = _remembered_text(string, parameters)
        return _text(string, parameters, self.variables) if text is None else text

    def counted(self, name: str) -> Callable[[int], str]:
        """`text` for a capability that takes one number, as a function that is quick to make and to call."""
        template, count, offset = template_of(strip_padding(self.strings.get(name) or b""))
        if count != 1:
            return lambda number: self.text(name, number)
        form = template.decode("ascii", "surrogateescape")
        return lambda number: form % (number + offset)

    @cached_property
    def is_ecma(self) -> bool:
        """Whether it speaks ECMA-48, and so ignores sequences that it does not know."""
        return self.text("cup", 1, 2) == "\x1b[2;3H"

    @cached_property
    def can_edit_characters(self) -> bool:
        has = self.has
        return (has("ich1") or has("ich") or has("smir", "rmir")) and (has("dch1") or has("dch"))

    @cached_property
    def can_edit_lines(self) -> bool:
        has = self.has
        return (has("il1") or has("il")) and (has("dl1") or has("dl"))

    @cached_property
    def can_move_lines(self) -> bool:
        return self.can_edit_lines or self.has("csr")

    def tigetflag(self, name: str) -> int:
        return int(self.flags.get(name, 0 if name in FLAGS else -1))

    def tigetnum(self, name: str) -> int:
        return self.numbers.get(name, -1 if name in NUMBERS else -2)

    def extended_strings(self) -> list[str]:
        return [name for name in self.strings if name not in _STANDARD_STRINGS]
