"""The alternate character set, and what stands in for it."""

from colorlib.terminfo import Entry

#: The ACS_* name, the VT100 character that selects it, its Unicode form, and its ASCII likeness.
_TABLE = """
ULCORNER l┌+ LLCORNER m└+ URCORNER k┐+ LRCORNER j┘+ LTEE t├+ RTEE u┤+ BTEE v┴+ TTEE w┬+ HLINE q─- VLINE x│|
PLUS n┼+ S1 o⎺~ S9 s⎽_ DIAMOND `◆+ CKBOARD a▒: DEGREE f°' PLMINUS g±# BULLET ~·o LARROW ,←< RARROW +→>
DARROW .↓v UARROW -↑^ BOARD h▒# LANTERN i☃# BLOCK 0▮# S3 p⎻- S7 r⎼- LEQUAL y≤< GEQUAL z≥> PI {π* NEQUAL |≠!
STERLING }£f BSSB l┌+ SSBB m└+ BBSS k┐+ SBBS j┘+ SBSS u┤+ SSSB t├+ SSBS v┴+ BSSS w┬+ BSBS q─- SBSB x│|
SSSS n┼+
""".split()  # noqa: SIM905
SYMBOLS = dict(zip(_TABLE[::2], _TABLE[1::2], strict=True))
#: Thick and double lines, which only the wide-character library has.
_WIDE_TABLE = """
T_ULCORNER L┏+ T_LLCORNER M┗+ T_URCORNER K┓+ T_LRCORNER J┛+ T_LTEE T┣+ T_RTEE U┫+ T_BTEE V┻+ T_TTEE W┳+
T_HLINE Q━- T_VLINE X┃| T_PLUS N╋+ D_ULCORNER C╔+ D_LLCORNER D╚+ D_URCORNER B╗+ D_LRCORNER A╝+ D_RTEE G╣+
D_LTEE F╠+ D_BTEE H╩+ D_TTEE I╦+ D_HLINE R═- D_VLINE Y║| D_PLUS E╬+
""".split()  # noqa: SIM905
WIDE_SYMBOLS = dict(zip(_WIDE_TABLE[::2], _WIDE_TABLE[1::2], strict=True))


def line_drawing(entry: Entry, is_unicode: bool, no_utf8_acs: str | None) -> dict[str, tuple[str, bool]]:
    """Selector -> what to send, and whether to send it in the alternate set."""
    pairs = entry.strings.get("acsc") or b""
    native = {
        chr(selector): (bytes((byte,)).decode("ascii", "surrogateescape"), True)
        for selector, byte in zip(pairs[::2], pairs[1::2], strict=False)
        if selector < 128 and entry.number("xmc") <= 0
    }
    symbols = [*SYMBOLS.values(), *WIDE_SYMBOLS.values()]
    stand_ins = {symbol[0]: (symbol[1] if is_unicode else symbol[2], False) for symbol in symbols}
    if is_unicode and _utf8_breaks_alternate_set(entry, no_utf8_acs):
        return native | stand_ins
    return stand_ins | native


def _utf8_breaks_alternate_set(entry: Entry, setting: str | None) -> bool:
    if setting is not None:
        return setting != "0"
    if entry.number("U8") >= 0:
        return entry.number("U8") > 0
    return "linux" in entry.name
