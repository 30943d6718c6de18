from datetime import datetime

import chat
import pytest


@pytest.fixture
def app(launch):
    return launch(chat.main, term="xterm-ghostty", adapt=True, start_time=datetime(2030, 1, 1))


def test_shift_enter_adds_a_line_and_enter_sends(app):
    app.press("a", "shift+enter", "b", "enter", "escape")
    assert app.return_value == ["a\nb"]
    assert not app.modes


def test_a_paste_of_several_lines_is_not_sent(app):
    app.paste("one\ntwo\n")
    app.wait_for("two")
    app.press("escape")
    assert app.return_value == []


def test_other_keys_with_modifiers_type_nothing(app):
    app.press("a", "ctrl+enter", "alt+x", "ctrl+shift+p", "b", "enter", "escape")
    assert app.return_value == ["ab"]


def test_names_stay_readable_when_the_theme_changes(app):
    assert app.wait_for("family").low_contrast(themes=["light"])
    app.set_theme("light")
    assert app.screenshot().low_contrast(themes=["light"]) == []


def test_columns_are_aligned_beside_emoji(app):
    shot = app.wait_for("tea")
    assert {x for y, x in shot.find_all("│")} == {chat.NAME_COLUMNS + 1}


def test_messages_count_as_unread_without_the_focus(app):
    app.focus(False)
    app.wait_for("3 unread")
    app.focus(True)
    assert "unread" not in app.screenshot()
