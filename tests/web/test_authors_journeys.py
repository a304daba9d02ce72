"""An author's journeys, in headless Chromium, against `notchwork serve --edit` on loopback."""

import shlex

import pytest
from playwright.sync_api import expect

import notchwork
from browsing import fits
from html_pages import HOSTILE
from notchwork.catalog.yaml_reader import read_yaml
from signing import adopt_policy, make_key
from support import edit

TABLES = "tables/orchard-tables"
PASTE = """(field, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


@pytest.fixture
def serve_options():
    return ["--edit"]


def test_an_author_moves_a_threshold_sees_who_moves_and_publishes(page, workspace):
    page.get_by_role("link", name="Drafts").click()
    page.get_by_label("Start from").select_option("orchard@1")
    page.get_by_label("New version").fill("2")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="Debt to land value").click()
    expect(page.locator("#movers")).to_contain_text("No rating moves")

    # By keyboard alone from here to the save.
    page.get_by_label("Band, row 1").focus()
    page.keyboard.press("ArrowDown")
    page.keyboard.type("30% < x <= 45%\n")
    expect(page.get_by_label("Band, row 3")).to_have_value("45% < x <= 80%")
    page.keyboard.press("Control+s")
    expect(page.locator("#question")).to_be_focused()
    expect(page.locator("#claims")).to_contain_text("30% < x <= 45%")
    for key in ("Tab", "Space", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#save-status")).to_have_text("Saved.")

    # Hillside owes 960k on land worth 2m. At 48% it falls into the third band, and its example no longer holds.
    expect(page.locator("#movers tbody tr")).to_contain_text(["Hillside"])
    assert page.locator("#movers tbody tr").first.locator("td").all_inner_texts() == ["B", "C", "▼ 1"]
    expect(page.locator("#review")).to_contain_text("45% < x <= 50%")
    assert fits(page, 390) and fits(page, 1280)
    page.locator("#review").get_by_role("link", name="hillside.yaml").first.click()
    expect(page.locator("#gutter .faulty")).to_have_text(["10", "11"])
    text = page.get_by_label("The text of")
    text.fill(text.input_value().replace("  score: 2\n  rating: B", "  rating: C"))
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.locator("#review")).to_contain_text("The check is clean")
    page.get_by_role("button", name="Run the probe").click()
    expect(page.locator("#probe")).to_contain_text("Findings of the probe")

    page.get_by_role("link", name="Review and publish").click()
    page.wait_for_url("**/publish")  # and so for its script
    page.get_by_label("Effective from").fill("2040-01-01")
    page.get_by_label("What changed").fill("Band 2 ends at 45%.")
    page.reload()  # the date and the note come back
    page.get_by_role("button", name="Publish and seal").click()
    expect(page.get_by_role("heading", name="Published orchard@2")).to_be_visible()

    before, after = ((workspace / TABLES / version / "debt.yaml").read_bytes().split(b"\n") for version in "12")
    changed = [new for old, new in zip(before, after, strict=True) if old != new]
    assert changed == [b"  30% < x <= 45%: 2", b"  45% < x <= 80%: 3"]
    assert notchwork.versions("orchard", workspace=workspace)[-1].sealed


def test_what_is_pasted_and_typed_outlives_a_reload_and_a_refusal(page, address, workspace):
    notchwork.draft("orchard@1", "2", workspace=workspace)
    file = workspace / TABLES / "2/debt.yaml"
    page.on("dialog", lambda dialog: dialog.accept())
    page.add_init_script("sessionStorage.setItem('book /drafts/orchard@2', '[\"\", \"None\"]')")
    page.goto(f"{address}drafts/orchard@2/edit?file={TABLES}/2/debt.yaml")
    last = page.get_by_label("Band, row 4")
    last.focus()
    last.evaluate(PASTE, "a\tb\tc\n")
    expect(page.locator("#save-status")).to_contain_text("Nothing was pasted: it has 3 columns")
    last.evaluate(PASTE, "80% < x <= 90%\t4\r\nx > 90%\t5\r\n")
    page.keyboard.press("Escape")
    page.keyboard.press("Enter")  # adds a row, which is left empty
    page.get_by_label("Result for x > 90%").focus()
    page.get_by_label("Cell's label").fill(HOSTILE)
    page.reload()
    page.keyboard.press("Control+s")
    expect(page.get_by_role("alert")).to_contain_text("row 5: a heading is empty")
    page.get_by_label("Band, row 5").focus()
    page.get_by_role("button", name="Remove the row").click()

    edit(file, "Table 1", "Table 9")
    page.keyboard.press("Control+s")
    expect(page.get_by_role("alert")).to_contain_text("changed on disk")
    expect(page.get_by_label("Band, row 5")).to_have_value("x > 90%")
    edit(file, "Table 9", "Table 1")

    page.keyboard.press("Control+s")
    page.get_by_label("Ours: a stand-in").check()
    page.get_by_label("Why, if they are ours").fill("Until the committee decides.")
    page.keyboard.press("Enter")
    expect(page.locator("#save-status")).to_have_text("Saved.")
    added = read_yaml(file.read_text(), "")["bands"]["x > 90%"]
    assert added == {"value": "5", "label": HOSTILE, "basis": "assumed", "note": "Until the committee decides."}
    expect(page.locator("#sheet")).to_contain_text(HOSTILE)
    expect(page.locator("#review")).to_contain_text("x > 90%")
    assert page.locator("#injected").count() == 0

    # A whole matrix is pasted with its corner, and then its columns and rows are rearranged.
    matrix = workspace / TABLES / "2/matrix.yaml"
    head = "title: Matrix\nsource: None\nbasis: assumed\nnote: Ours.\ngrid:\n"
    matrix.write_text(f"{head}  columns: [a]\n  rows:\n    r: [0]  # kept\n")
    page.goto(f"{address}drafts/orchard@2/edit?file={TABLES}/2/matrix.yaml")
    page.get_by_label("Heading of column 1").focus()
    page.get_by_label("Heading of column 1").evaluate(
        PASTE, '\tx < 1\tx >= 1\tspare\nr\t1\t2\t0\n"s\n""t"""\t3\t4\t0\n'
    )
    page.get_by_label("Heading of column 3").focus()
    for action in ("Move left", "Undo", "Remove the column"):
        page.get_by_role("button", name=action).click()
    page.get_by_label("Heading of column 1").fill("x < 5")
    page.get_by_label("Heading, row 1").focus()
    page.get_by_role("button", name="Move down").click()
    page.keyboard.press("Control+s")
    expect(page.locator("#save-status")).to_have_text("Saved.")
    assert (
        matrix.read_text() == f'{head}  columns: [x < 5, x >= 5]\n  rows:\n    s "t": [3, 4]\n    r: [1, 2]  # kept\n'
    )

    # Rows that are pasted under their titles, and in another order, keep their own basis and note.
    soils = workspace / TABLES / "2/soils.yaml"
    head = "title: Soils\nsource: Table 5\nbasis: published\nlookup:\n"
    ours = "  peat: {value: 3, basis: assumed, note: Ours.}\n"
    soils.write_text(f"{head}  clay: 1\n{ours}  sand: 4\n")
    page.goto(f"{address}drafts/orchard@2/edit?file={TABLES}/2/soils.yaml")
    page.get_by_label("Label, row 1").focus()
    page.get_by_label("Label, row 1").evaluate(PASTE, "Soil\tScore\r\npeat\t3\r\nclay\t1\r\n")
    expect(page.locator("#save-status")).to_contain_text("left out: Soil, Score. Rows below that keep what they had: 1")
    page.keyboard.press("Control+s")
    expect(page.locator("#claims")).to_have_text("the order changes")
    page.get_by_label("The publisher's").check()
    page.keyboard.press("Enter")
    expect(page.locator("#save-status")).to_have_text("Saved.")
    assert soils.read_text() == f"{head}{ours}  clay: 1\n  sand: 4\n"

    # Under a policy, the command that proposes carries the date and the note, whatever they hold.
    adopt_policy(workspace, [make_key(workspace / "keys", "author")])
    page.goto(f"{address}drafts/orchard@2/publish")
    page.get_by_label("Effective from").fill("2040-01-01")
    page.get_by_label("What changed").fill('It\'s $5; "new"')
    words = shlex.split(page.locator("#command").inner_text())
    assert words[-4:] == ["--effective", "2040-01-01", "--note", 'It\'s $5; "new"']
