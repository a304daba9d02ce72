// Lists the unfinished work that this browser holds.

import { forget, linkTo, unfinished, whenTyped } from "./case_memory.js";

function show() {
  const section = document.getElementById("unfinished"), body = section.querySelector("tbody");
  body.replaceChildren();
  for (const work of unfinished()) {
    const discard = Object.assign(document.createElement("button"), { textContent: "Discard" });
    discard.ariaLabel = `Discard ${linkTo(work).textContent}`;
    discard.addEventListener("click", () => {
      if (!confirm("Discard these entries for good?")) return;
      forget(work.id);
      show();
    });
    const row = body.insertRow();
    for (const content of [linkTo(work), work.using, whenTyped(work), discard]) row.insertCell().append(content);
  }
  section.hidden = !body.rows.length;
}

show();
// With scripts, the form comes at once and its rating follows, with progress.
document.querySelector("form.slow").append(Object.assign(document.createElement("input"), { type: "hidden", name: "part", value: "form" }));
