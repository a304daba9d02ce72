// This tab's work on a case: the entries of the form, and the browser's copy of them that the page's address names.

import * as memory from "./case_memory.js";
import { byId, currentView, form } from "./case_view.js";

// `address` is where the case was opened, and `id` names the browser's copy once there is something to keep.
// `revision` changes with each edit, and so tells this tab's entries from those of another tab on the same copy.
export const work = { address: form.dataset.address, id: new URL(location).searchParams.get("work"), revision: null, isEdited: false };
let isUnkept = false;

export function entries() {
  return [...new FormData(form)].filter(([, value]) => typeof value === "string" && value !== "");
}

export function keep({ isEdit = false } = {}) {
  const using = byId("using").value;
  work.address ||= `/case?${new URLSearchParams({ using })}`;
  if (!work.id || memory.isAnotherTabs(work)) {
    work.id = memory.newId();
    history.replaceState(null, "", memory.addressOf(work));
  }
  if (isEdit) Object.assign(work, { isEdited: true, revision: memory.newId() });
  isUnkept = !memory.keep({ ...work, using, name: byId("name").value, entries: entries(), view: currentView() });
  const kept = work.isEdited ? "Not saved; kept in this browser." : "";
  byId("kept").textContent = isUnkept ? "This browser cannot keep your entries. Download the case." : kept;
}

// The copy stays in the browser, and this tab no longer writes to it.
export function leaveCopy() {
  work.id = null;
  history.replaceState(null, "", work.address);
}

export function markSaved(address) {
  if (!memory.isAnotherTabs(work)) memory.forget(work.id);
  Object.assign(work, { address, isEdited: false });
  isUnkept = false;
  leaveCopy();
}

addEventListener("beforeunload", (event) => isUnkept && event.preventDefault());
addEventListener("pagehide", () => memory.keepView(work.id, currentView()));
