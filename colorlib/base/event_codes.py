"""The codes that `enable` adds to those of curses. They lie well above the extended keys of any entry."""

KEY_PASTE = 4096
KEY_FOCUS_IN = 4097
KEY_FOCUS_OUT = 4098
KEY_THEME = 4099

EVENT_NAMES = {code: name for name, code in list(globals().items()) if name.startswith("KEY_")}
