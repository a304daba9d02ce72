// What follows a change to a case: its entries are kept, its form may be drawn again, and it is rated.

import { tell, tellRefusal } from "./case_messages.js";
import { markStale, rate, rateAfterTyping } from "./case_rating.js";
import { pageWith, post } from "./case_requests.js";
import { byId, currentView, element, form, restoreView } from "./case_view.js";
import { entries, keep, markSaved } from "./case_work.js";

function offerUndo(before, button = byId("undo")) {
  if (!button) return;
  button.hidden = false;
  button.onclick = () => redraw("show", before, { isEdit: true });
}

export function changed() {
  byId("messages").querySelector(".done")?.remove(); // its Undo would take this change back too
  keep({ isEdit: true });
  rateAfterTyping();
}

// For a change that took entries away. `before` are those that Undo puts back.
export function changedWithUndo(words, before) {
  changed();
  const undo = element("button", { type: "button", id: "undo" }, "Undo");
  tell("done", `${words} `, undo);
  offerUndo(before, undo);
}

// For a change that gives the form other fields. Nothing can be typed meanwhile, since it would be drawn over.
export async function redraw(action, sent = entries(), { to = "/case", shown = currentView(), before = null, isEdit = Boolean(before) } = {}) {
  const sheet = form.dataset.sheet;
  markStale();
  byId("entries").disabled = true;
  let isDrawn = false;
  try {
    const page = await pageWith("case", await post(to, [...sent, ["part", "form"], ["do", action]]));
    const savedAt = page.getElementById("case").dataset.address;
    // The tabs work meanwhile, and the analyst may have gone on to the next sheet.
    const latest = form.dataset.sheet === sheet ? shown : currentView();
    form.replaceChildren(page.getElementById("entries"));
    document.title = page.title;
    restoreView(latest);
    if (savedAt) markSaved(savedAt);
    else keep({ isEdit });
    if (before && to === "/case") offerUndo(before);
    isDrawn = true;
  } catch (error) {
    byId("entries").disabled = false;
    for (const upload of form.querySelectorAll("[type=file]")) upload.value = "";
    tellRefusal(error);
  }
  markStale();
  rate();
  return isDrawn;
}
