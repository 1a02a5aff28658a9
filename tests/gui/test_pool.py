import pytest

from rookgui.gui.common.parts import PartsDialog
from rookgui.gui.pool.draw_dialog import DrawDialog
from rookgui.pool.coupon_file import parse_coupon
from tests.helpers import FIXTURES


@pytest.fixture
def pool(user):
    user.keys("Ctrl+3")
    user.click(user.window.pool_files.new_button)
    return user.window.pool


def make_triples(user, pool, count):
    for match in pool.panel.rows[:count]:
        for sign in "X2":
            user.click(match.signs[sign])
    user.until(lambda: pool.system)


def table_text(table):
    model = table.model()
    return [
        [model.index(row, column).data() for column in range(model.columnCount())]
        for row in range(model.rowCount())
    ]


def test_clicks_give_tickets_costs_and_the_guarantee(user, pool):
    make_triples(user, pool, 4)
    user.type_in(pool.price, "0,50")
    assert pool.summary.headline.text() == "9 tickets guarantee 12 of 13"
    user.until(lambda: pool.maker.bound)
    assert [row[1:] for row in table_text(pool.summary.sizes)] == [["81", "40.50"], *[["9", "4.50"]] * 3]
    assert [row[:2] for row in table_text(pool.summary.guarantee)] == [["13 right", "9"], ["12 right", "72"]]
    user.pick(pool.guarantee, "11 of 13")
    user.until(lambda: pool.summary.headline.text() == "3 tickets guarantee 11 of 13")
    user.type_in(pool.price, "lots")
    assert "The price must be a number" in pool.status.text()


def test_a_match_keeps_at_least_one_sign_and_the_coupon_shrinks(user, pool):
    user.click(pool.panel.rows[0].signs["1"])
    user.type_in(pool.panel.count, "1")
    user.until(lambda: pool.system)
    assert (pool.coupon.picks, pool.system.tickets()) == (("1",), ["1"])


def test_keys_on_the_pool_page_leave_the_board_alone(user):
    user.click_word(0)
    user.keys("Ctrl+3", "Ctrl+Z", "F5")
    assert (len(user.document.code), user.board.search.runner.running) == (1, False)
    user.keys("Ctrl+1")
    user.press("undo")
    assert len(user.document.code) == 0


def test_results_score_the_tickets(user, pool):
    make_triples(user, pool, 4)
    for match in pool.panel.rows[:13]:
        user.keys("Down", on=match.result)
    assert table_text(pool.tickets.table)[0][1:] == [" ".join("1" * 13), "13"]
    assert pool.tickets.totals.text() == "1 with 13 right, 8 with 10 right."


def test_a_scored_ticket_marks_only_its_wrong_signs(user, pool):
    def drawn():
        table = pool.tickets.table
        return table.viewport().grab(table.visualRect(table.model().index(0, 1))).toImage()

    for match in pool.panel.rows[:13]:
        user.keys("Down", on=match.result)
    user.until(lambda: pool.system is not None)
    all_right = drawn()
    user.keys("Down", on=pool.panel.rows[0].result)
    first_wrong, width, height = drawn(), all_right.width(), all_right.height()
    assert first_wrong != all_right
    rest = width // 8, 0, width - width // 8, height
    assert first_wrong.copy(*rest) == all_right.copy(*rest)


def test_someone_elses_tickets_show_their_true_guarantee_and_start_improves_them(user, pool, tmp_path):
    (tmp_path / "theirs.txt").write_text("1111\nXXXX\n2222\n1X21\n")
    user.open.append(tmp_path / "theirs.txt")
    user.click(user.window.pool_files.open_button)
    user.until(lambda: pool.summary.headline.text() == "4 tickets guarantee 2 of 4")
    assert pool.coupon.picks == ("1X2",) * 4
    assert pool.system.scores(pool.summary.worst.text()[-7:]).max() == 2
    user.click(pool.start_button)
    user.until(
        lambda: pool.summary.headline.text() == "3 tickets guarantee 2 of 4" and not pool.runner.running
    )


def test_a_coupon_is_reopened_saved_and_not_dropped_unasked(user, tmp_path):
    pool = user.window.pool
    user.open.append(FIXTURES / "version1" / "week.coupon")
    user.keys("Ctrl+O")
    user.until(lambda: pool.coupon.names[:1] == ("Mjällby – AIK",))
    assert pool.isVisible()
    user.type_in(pool.panel.rows[2].name, "<i>A & B</i>")
    user.answers.append("Cancel")
    assert not user.window.close()
    user.save_as.append((tmp_path / "new.coupon", "Coupon"))
    user.keys("Ctrl+Shift+S")
    assert parse_coupon((tmp_path / "new.coupon").read_text("utf-8")).coupon.names == (
        "Mjällby – AIK",
        "東京 <b>",
        "<i>A & B</i>",
    )
    assert user.window.close()


def export(user, path, kind):
    user.save_as.append((path, kind))
    user.click(user.window.pool_files.export_button)
    user.until(lambda: user.window.notices.message.text().startswith(f"Exported {path.stem}"))


def test_a_chosen_system_keeps_its_repeats_and_goes_to_topptipset(user, pool, tmp_path):
    (tmp_path / "weeks.txt").write_text("Week 1\n1X21X211\n22222222\nWeek 2\n1111111X\n1111111X\n11111112\n")
    user.open_file(tmp_path / "weeks.txt")
    user.until(lambda: user.window.findChild(PartsDialog))
    user.keys("Down", "Return", on=user.window.findChild(PartsDialog).table)
    user.until(lambda: pool.system and len(pool.system) == 3)
    assert pool.status.text().startswith("Without repeats there are 2 tickets. Proved optimal")
    user.save_as.append((tmp_path / "rows.txt", "Topptipset Stryk"))
    user.click(user.window.pool_files.export_button)
    dialog = user.window.findChild(DrawDialog)
    user.keys("Return", on=dialog.number)
    assert dialog.isVisible()
    user.type_in(dialog.number, "812")
    user.until((tmp_path / "rows.txt").exists)
    assert (tmp_path / "rows.txt").read_text().split() == [
        "Topptipset,Stryk,Omg=812,Insats=1",
        *["E,1,1,1,1,1,1,1,X"] * 2,
        "E,1,1,1,1,1,1,1,2",
    ]


def test_exports_and_the_offer_to_split(user, pool, tmp_path):
    make_triples(user, pool, 9)
    export(user, tmp_path / "sheet.pdf", "Printable")
    assert (tmp_path / "sheet.pdf").read_bytes().count(b"/Type /Page\n") > 3
    user.pick(pool.guarantee, "13 of 13")
    user.until(lambda: pool.system)
    user.answers.append("Split")
    export(user, tmp_path / "rows.txt", "Stryktipset")
    assert "10,000" in user.questions[0]
    parts = [(tmp_path / f"rows-{part}.txt").read_bytes() for part in (1, 2)]
    assert [(part[:13], part.count(b"E,")) for part in parts] == [
        (b"Stryktipset\r\n", 10_000),
        (b"Stryktipset\r\n", 9683),
    ]
