"""A case's page, and the result pane within it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from fastapi.responses import Response

from notchwork.api.case_review.reviewing import Review, refused_review, review_case
from notchwork.api.cases import Rated
from notchwork.api.saved_cases import file_names_in
from notchwork.catalog.catalog import Catalog
from notchwork.language.findings import NotchworkError
from notchwork.language.rules import PluginStep
from notchwork.reports.html.rating_view import RatingView
from notchwork.reports.overview import versions_in
from notchwork.sheets.sheet import column_letters
from notchwork.sheets.summaries import shown_in_full
from notchwork.web.case_form.draft import CASE_FILE, Draft
from notchwork.web.case_form.form import answers_of, form_of
from notchwork.web.case_form.marks import Marks
from notchwork.web.case_form.order import chapters_of
from notchwork.web.field_names import with_the_forms_hint
from notchwork.web.responses import page
from notchwork.web.rule_links import rule_links
from notchwork.web.workbench import Workbench


@dataclass
class CasePage:
    """With no `review`, the form is drawn at once, and its script then asks for the result.

    `can_save` is for a page that is drawn in a job, whose own workbench only reads.
    """

    bench: Workbench
    catalog: Catalog
    reference: str
    draft: Draft
    review: Review | None = None
    with_headroom: bool = False
    progress: Callable[[float], None] | None = None
    can_save: bool = False

    def __post_init__(self) -> None:
        self.edition = self.catalog.find("rules", self.reference)
        # A draft that is being edited may have errors. Its form still stands, so that nothing typed is lost.
        self.rulebook = self.catalog.build(self.edition)

    @property
    def is_slow(self) -> bool:
        """Whether a rating may run a model over the whole case, such as a simulation or a deal's cash flows."""
        return any(isinstance(rule, PluginStep) and not rule.collection for rule in self.rulebook.rules.values())

    def view(self, rated: Rated) -> RatingView:
        return RatingView(rated, rule_links(rated.rulebook), self.progress)

    def rate(self) -> Review:
        try:
            self.review = review_case(self.catalog, self.draft.case(), str(self.edition))
        except NotchworkError as error:
            self.review = refused_review(error.findings)
        return self.review

    def _result(self, row_numbers: dict[str, list[int]]) -> dict[str, Any]:
        rated = self.review.rated if self.review else None
        order = [rule.name for rules in chapters_of(self.edition, self.rulebook).values() for rule in rules]
        return {
            "edition": self.edition,
            "review": self.review,
            "view": self.view(rated) if rated else None,
            "marks": Marks(self.rulebook, self.draft, row_numbers, order).add(self.review or Review()),
            "answers": answers_of(self.draft),
            "waiting": [name for name in self.draft.incoming if name in self.rulebook.collections],
            "rules": self.rulebook.rules,
            "with_headroom": self.with_headroom,
            "case_file": CASE_FILE,
        }

    def pane(self) -> Response:
        return page("result_pane.html", **self._result(self.draft.row_numbers))

    def whole(self, address: str = "", status: int = 200, refused: NotchworkError | None = None) -> Response:
        """`address` is one at which a plain request gives this same page."""
        draft, identity = self.draft, self.rulebook.identity
        return page(
            "case.html",
            status,
            identity=identity,
            form=form_of(self.catalog, self.rulebook, draft),
            draft=draft,
            address=address,
            refused=refused.findings if refused else (),
            can_save=self.can_save or self.bench.can_edit,
            versions=[each for each in versions_in(self.catalog, identity.name) if each.kind == "methodology"],
            held={self.bench.store.put(name, content): name for name, content in draft.files.items()},
            named=file_names_in(draft.document),
            with_the_forms_hint=with_the_forms_hint,
            in_full=shown_in_full,
            column_letters=column_letters,
            **self._result({}),
        )
