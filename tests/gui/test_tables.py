from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from rookgui import Space, load
from rookgui.pool.coupon import Coupon
from rookgui.store.catalog import catalog_code
from rookgui.store.keeper import users_shelf
from tests.gui.driver import LEFT, NO_KEYS


def cell_of(tables, space):
    model = tables.model
    indexes = (
        model.index(row, column) for row in range(model.rowCount()) for column in range(model.columnCount())
    )
    return next(index for index in indexes if (facts := model.facts(index)) and facts.cell[0] == Space(space))


def click_cell(user, space, keys=NO_KEYS, twice=False):
    table, index = user.window.tables.table, cell_of(user.window.tables, space)
    table.scrollTo(index)
    for click in (QTest.mouseClick, QTest.mouseDClick)[: 1 + twice]:
        click(table.viewport(), LEFT, keys, table.visualRect(index).center())


def test_cells_show_the_bounds_the_paper_and_the_users_standing(user):
    for space in ("3^6", "7^5"):
        users_shelf(print).keep(catalog_code(Space(space), 1))
    user.keys("Ctrl+2")
    tables = user.window.tables
    user.until(lambda: tables.model.facts(cell_of(tables, "3^6")).own)
    statuses = [tables.model.facts(cell_of(tables, space)).status for space in ("3^5", "3^6", "3^7", "7^5")]
    assert statuses == ["optimal", "matched", "open", "improved"]
    click_cell(user, "3^6")
    assert all(
        part in tables.description.text()
        for part in ("Lower bound 71", "Best known 73", "Laarhoven", "figure 73", "your best 73")
    )


def test_every_page_names_the_source_of_an_optimum(user):
    source = "roved optimal (Kamps and van Lint, 1967)"
    user.board.set_problem(Space("3^5"), 1)
    assert source in user.board.problem.summary.text()
    user.keys("Ctrl+2")
    click_cell(user, "3^5")
    assert source in user.window.tables.description.text()
    user.window.pool.show_coupon(Coupon(("1X2",) * 5, 1))
    user.until(lambda: source in user.window.pool.status.text())


def test_a_double_click_opens_a_code_and_a_button_sets_up_a_search(user):
    user.keys("Ctrl+2")
    user.pick(user.window.tables.figure, "Figure 4")
    user.keys("Up", on=user.window.tables.radius)
    click_cell(user, "3^3x2^4", twice=True)
    user.until(lambda: len(user.document.code))
    assert (user.document.code.space, user.document.code.radius, user.board.isVisible()) == (
        Space("3^3x2^4"),
        2,
        True,
    )
    user.keys("Ctrl+2")
    user.keys("Up", "Up", on=user.window.tables.radius)
    click_cell(user, "3^3x2^4")
    user.click(user.window.tables.search_button)
    assert (len(user.document.code), user.document.code.radius, user.board.isVisible()) == (0, 4, True)


def test_a_sweep_fills_in_the_selected_cells(user, home):
    user.keys("Ctrl+2")
    tables = user.window.tables
    click_cell(user, "3^6")
    click_cell(user, "2^6", Qt.KeyboardModifier.ControlModifier)
    user.type_in(tables.seconds, "500")
    user.click(tables.sweep_button)
    user.until(
        lambda: [tables.model.facts(cell_of(tables, space)).own for space in ("3^6", "2^6")] == [73, 12]
    )
    user.click(tables.sweep_button)
    user.until(lambda: tables.sweep is None)
    assert "2 at the best known size" in user.window.notices.message.text()
    assert len(load(home / "best" / "3^6_r1.txt")) == 73
