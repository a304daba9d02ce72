"""Read a page as its user would, with no browser."""

import base64
from html.parser import HTMLParser

HOSTILE = '<script>alert(1)</script>"><b id=injected> $x^$ {{7*7}}'


class Page(HTMLParser):
    """`rows` holds the cells of each table row, and `fields` what the page's forms would send."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.rows, self.fields, self.headings, self._words = [], [], {}, [], []
        self._open, self._select = {}, None
        self.feed(html)
        self.text = " ".join("".join(self._words).split())

    def handle_starttag(self, tag, pairs):
        attributes = dict(pairs)
        self.tags.append((tag, attributes))
        self._words.append(" ")
        self._open[tag] = (len(self._words), attributes)
        if tag == "tr":
            self.rows.append([])
        elif tag == "select":
            self._select = attributes.get("name")
        elif tag == "input" and attributes.get("type") != "file" and "name" in attributes:
            self.fields[attributes["name"]] = attributes.get("value", "on")

    def handle_endtag(self, tag):
        start, attributes = self._open.pop(tag, (0, {}))
        if tag not in ("td", "th", "h2", "textarea", "option", "style"):
            return
        inside = "".join(self._words[start:])
        if tag in ("td", "th"):
            self.rows[-1].append(" ".join(inside.split()))
        elif tag == "h2":
            self.headings.append(inside.strip())
        elif tag == "textarea":
            self.fields[attributes.get("name")] = inside.removeprefix("\n")
        elif tag == "option" and "selected" in attributes:
            self.fields[self._select] = attributes.get("value", inside)
        elif tag == "style":
            del self._words[start:]

    def handle_data(self, data):
        self._words.append(data)

    def row(self, start):
        return next(row for row in self.rows if row and row[0].startswith(start))

    def having(self, tag, css_class=""):
        return [
            found for name, found in self.tags if name == tag and css_class in ("", *found.get("class", "").split())
        ]

    def link(self, start):
        return [found["href"] for found in self.having("a") if found["href"].startswith(start)]

    @property
    def charts(self):
        return [base64.b64decode(found["src"].partition(",")[2]).decode() for found in self.having("img")]

    @property
    def is_injected(self):
        return any(
            found.get("id") == "injected" or (tag == "script" and "src" not in found) for tag, found in self.tags
        )
