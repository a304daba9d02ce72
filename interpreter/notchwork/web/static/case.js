// A case's page works without this script. It ties the form's events to the modules beside it, and starts the page.

import { changed, changedWithUndo, redraw } from "./case_changes.js";
import * as grids from "./case_grids.js";
import * as memory from "./case_memory.js";
import { tell, tellRefusal } from "./case_messages.js";
import { paste } from "./case_pasting.js";
import { markBusy, rate, summarise } from "./case_rating.js";
import { Cancelled, Refused, download, pageWith, post } from "./case_requests.js";
import * as view from "./case_view.js";
import { entries, keep, leaveCopy, work } from "./case_work.js";

const { byId, form } = view;
const DOWNLOADS = ["case", "report", "record"];

function upload(field) {
  const files = [...field.files], most = Number(form.dataset.mostBytes);
  if (files.reduce((size, file) => size + file.size, 0) >= most) {
    field.value = "";
    return tellRefusal(new Refused(`An upload may hold ${most / 2 ** 20} MB. The command line takes larger files.`));
  }
  if (files.length) redraw("show", [...entries(), ...files.map((file) => [field.name, file])], { before: entries() });
}

function warnOfWaiting(action) {
  if (form.querySelector(".waiting")) tell("", `The ${action} is downloaded without the cells and files that still wait to be read.`);
}

async function fetchFile(action) {
  try {
    const response = await post("/case", [...entries(), ["part", "result"], ["do", action]]);
    if (await download(response)) return warnOfWaiting(action);
    await pageWith("result", response);
    throw new Refused(`There is no ${action} to download until what the result lists is mended.`);
  } catch (error) {
    if (!(error instanceof Cancelled)) tellRefusal(error);
  }
}

function useTool(field, tool) {
  const before = entries();
  if (!grids.useTool(field, tool)) return;
  if (tool === "remove") changedWithUndo("It is removed.", before);
  else changed();
}

form.addEventListener("input", ({ target }) => {
  if (target.closest(".finder")) return view.filter();
  if (target.type === "file") return;
  const grid = target.closest("[data-prefix]");
  if (grid) grids.keepBlankRow(grid);
  changed();
});

form.addEventListener("change", ({ target }) => {
  if (target.type === "file") upload(target);
  else if (target.matches("[data-redraw]") && !byId("entries").disabled) redraw("show");
});

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const action = event.submitter?.value ?? "rate";
  if (DOWNLOADS.includes(action)) return fetchFile(action);
  if (action !== "rate" && action !== "headroom") {
    return redraw(action, entries(), { to: event.submitter.getAttribute("formaction") ?? "/case", before: entries() });
  }
  markBusy();
  rate(action);
});

form.addEventListener("paste", paste);
form.addEventListener("mousedown", grids.selectOnEntry);

form.addEventListener("click", (event) => {
  const tool = event.target.closest("[data-tool]"), link = event.target.closest(".sheets a, a.fault, #status");
  if (tool) useTool(tool, tool.dataset.tool);
  if (event.target.id === "dismiss") byId("messages").replaceChildren(event.target);
  if (!link) return;
  event.preventDefault();
  const anchor = byId(link.hash.slice(1));
  if (link.matches(".sheets a")) {
    view.showSheet(anchor.id);
    anchor.focus({ preventScroll: true });
    scrollTo(0, 0);
  } else view.reveal((link.dataset.key && view.fieldNamed(link.dataset.key)) || anchor);
});

form.addEventListener("keydown", (event) => {
  if (!event.target.matches(".grid input")) return;
  const tool = grids.toolFor(event);
  if (!tool) return grids.moveByKey(event);
  event.preventDefault();
  useTool(event.target, tool);
});

form.addEventListener("focusin", ({ target }) => view.showCellNote(target));
addEventListener("keydown", (event) => {
  const save = form.querySelector("[value=save]:enabled");
  if (!save || event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  save.click();
});

function offerUnfinished() {
  const others = memory.unfinished().filter((other) => other.address === work.address).slice(0, 3);
  const links = others.flatMap((other) => [" ", memory.linkTo(other), ` (${memory.whenTyped(other)}).`]);
  if (others.length) tell("done", "This browser has unfinished work that was started here:", ...links);
}

async function restore(kept) {
  Object.assign(work, { isEdited: kept.isEdited, revision: kept.revision });
  if (await redraw("show", kept.entries, { shown: kept.view })) return;
  const using = byId("using").value, moved = kept.entries.map(([name, value]) => [name, name === "using" ? using : value]);
  if (using !== kept.using && (await redraw("show", moved, { shown: kept.view }))) {
    return tell("", `${kept.using} cannot be opened, so your entries are shown under ${using}.`);
  }
  // The page does not hold the kept entries, so typing here must not write over them.
  leaveCopy();
  tell("bad", "Your entries could not be put back, so this is the case as it was opened. They are still kept: ", memory.linkTo(kept));
}

function start() {
  form.autocomplete = "off"; // the browser would put values back by position, into rows that have since moved
  form.classList.add("live");
  // On a slow line, a tab may have been chosen or a field filled in before this script came.
  view.showSheet(location.hash.slice(1));
  const typed = form.querySelectorAll("input[name]:not([type=file], [type=checkbox], [type=radio]), textarea[name]");
  const wasTypedIn = [...typed].some((field) => field.value !== field.defaultValue);
  new ResizeObserver(() => form.style.setProperty("--toolbar", `${form.querySelector(".toolbar").offsetHeight}px`)).observe(form);
  const kept = work.id && memory.recall(work.id);
  if (kept) return restore(kept);
  if (work.id) {
    leaveCopy();
    tell("", "This browser does not have the entries that the address names, so this is the case as it was opened.");
  } else if (!work.address) keep();
  else offerUnfinished();
  if (wasTypedIn) return changed();
  if (!("pending" in byId("result").dataset)) return summarise();
  markBusy();
  rate();
}

start();
