import dashboard
import pytest

DEPTHS = {
    "24-bit": {"term": "xterm-direct"},
    "256": {"term": "xterm-256color"},
    "16": {"term": "xterm-16color"},
    "8": {"term": "xterm"},
    "none": {"env": {"NO_COLOR": "1"}},
}


@pytest.fixture(params=DEPTHS)
def depth(request):
    return DEPTHS[request.param]


@pytest.fixture(params=["dark", "light"])
def app(request, launch, depth):
    return launch(dashboard.main, size=(15, 44), theme=request.param, **depth)


def behind(shot, place):
    cell = shot[shot.find(place) if isinstance(place, str) else place]
    return cell.fg_rgb if cell.reverse else cell.bg_rgb


def strength(shot, place):
    """How far a background is from the page's."""
    return sum(abs(own - page) for own, page in zip(behind(shot, place), behind(shot, "cpu"), strict=True))


def test_the_selection_shows_in_every_row(app):
    for name in dashboard.JOBS:
        shot = app.screenshot()
        assert behind(shot, name) not in [behind(shot, other) for other in dashboard.JOBS if other != name]
        app.press("down")


def test_a_busy_processor_stands_out_more_than_an_idle_one(app):
    shot = app.screenshot()
    assert max(strength(shot, (2, x)) for x in (8, 12)) < min(strength(shot, (3, x)) for x in (28, 32, 36))


def test_a_bar_is_as_long_as_its_number(app):
    shot = app.screenshot()
    for y, percent in enumerate(dashboard.DISKS.values(), 5):
        cells = [shot[y, 8 + x] for x in range(dashboard.BAR_WIDTH)]
        assert sum(cell.char == "█" for cell in cells) == round(percent / 4)
        assert not any(cell.reverse or (cell.fg == cell.bg != -1) for cell in cells)


def test_the_dialog_shows_its_choice_and_leaves_no_trace(app):
    before = app.screenshot()
    app.press("enter")
    shot = app.screenshot()
    assert behind(shot, "Keep it") != behind(shot, "Stop it") != behind(shot, (14, 0))
    app.press("x")
    assert app.screenshot() == before
