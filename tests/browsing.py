"""What the journeys in a browser share, beside the fixtures of web/conftest.py."""

TOKEN = "a-token-for-this-test"


def fits(page, width):
    page.wait_for_load_state()  # its text can be there before its styles are
    page.set_viewport_size({"width": width, "height": 1000})
    return page.evaluate("document.documentElement.scrollWidth") <= width


def fits_a4(page):
    page.emulate_media(media="print")
    return fits(page, 688)  # A4 less its margins, in CSS pixels


def saved(page, name, folder):
    with page.expect_download() as download:
        page.get_by_text(name, exact=True).click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path
