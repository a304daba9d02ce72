// A case's page works without this script. It keeps the result in step with the form, and the entries in the browser.

import * as grids from "./case_grids.js";
import * as memory from "./case_memory.js";
import { Cancelled, Refused, download, pageWith, post } from "./case_requests.js";
import * as view from "./case_view.js";

const WAIT_MS = 350;
// Stopping a job means starting its process again, so one that is nearly done is left to finish.
const WORTH_STOPPING_MS = 4000;
const DOWNLOADS = ["case", "report", "record"];
const COUNTED = { "to mend": ".bad li", needed: ".needs li", "to answer": ".doubt:not(.answered)", "to check": ".checks li", "not read yet": ".unread" };
const form = document.getElementById("case");
const byId = (id) => document.getElementById(id);
const say = (...parts) => byId("status").firstChild.replaceChildren(...parts.map((part, at) => view.element("span", {}, at ? ` · ${part}` : part)));

// `address` is where this case was opened, and `workId` names the browser's copy once there is something to keep.
let address = form.dataset.address, workId = new URL(location).searchParams.get("work");
// `shownAt` is the count of `edits` at which the result on the page was worked out.
let timer, edits = 0, shownAt = -1, wanted = null, running = null, isUnkept = false, isEdited = false;

function entries() {
  return [...new FormData(form)].filter(([, value]) => typeof value === "string" && value !== "");
}

function keep() {
  const using = byId("using").value;
  address ||= `/case?${new URLSearchParams({ using })}`;
  const isNew = !workId;
  workId ??= memory.newId();
  const work = { address, using, isEdited, name: byId("name").value, entries: entries(), view: view.currentView() };
  isUnkept = !memory.keep(workId, work);
  if (isNew) history.replaceState(null, "", memory.addressOf({ address, id: workId }));
  byId("kept").textContent = isUnkept ? "This browser cannot keep your entries. Download the case." : isEdited ? "Not saved; kept in this browser." : "";
}

function tell(className, ...content) {
  const notice = view.element("div", { className: `notice ${className}` }, ...content);
  byId("messages").replaceChildren(notice, byId("dismiss"));
  return notice;
}

function tellRefusal(error) {
  const reason = error instanceof Refused ? error.message : `This failed: ${error.message}.`;
  return Object.assign(tell("bad", reason, " Your entries are still here."), { role: "alert" });
}

function offerUndo(before, button = byId("undo")) {
  if (!button) return;
  button.hidden = false;
  button.onclick = () => redraw("show", before);
}

function markStale() {
  edits += 1;
  markBusy();
}

function markBusy() {
  clearTimeout(timer);
  byId("job").replaceChildren(...byId("job").children); // the word of an earlier cancelling goes
  byId("result").ariaBusy = "true";
  say("Working…");
}

function summarise() {
  const pane = byId("result");
  shownAt = edits;
  view.showMarks(JSON.parse(pane.dataset.marks));
  const tiles = [...pane.querySelectorAll(".verdict")];
  const [first = "No rating", ...others] = tiles.map((tile) => [...tile.children].map((part) => part.textContent.trim()).join(": "));
  const counts = Object.entries(COUNTED).map(([words, selector]) => [pane.querySelectorAll(`.verdict-part ${selector}`).length, words]);
  // What does not fit is left off the end, so what asks for attention comes before the further ratings.
  say(first, ...counts.filter(([count]) => count).map((each) => each.join(" ")), ...others);
}

function showResult(fresh) {
  const pane = byId("result"), focused = pane.contains(document.activeElement) && document.activeElement;
  for (const open of pane.querySelectorAll("details[id][open]")) fresh.querySelector(`#${CSS.escape(open.id)}`)?.setAttribute("open", "");
  // An answer that is being typed keeps its own box, with its caret.
  const caret = focused?.name && [focused.selectionStart, focused.selectionEnd];
  pane.replaceWith(fresh);
  if (caret && view.fieldNamed(focused.name)) {
    view.fieldNamed(focused.name).replaceWith(focused);
    focused.focus({ preventScroll: true });
    focused.setSelectionRange(...caret);
  }
  summarise();
}

// One request at a time. An answer to an older state of the form is never shown.
async function rate(action = "rate") {
  wanted = action;
  if (running) return stopRunning();
  while (wanted !== null && !byId("entries").disabled) {
    const seen = edits, asked = wanted;
    wanted = null;
    running = { control: new AbortController(), stopAt: Date.now() + WORTH_STOPPING_MS };
    try {
      const page = await pageWith("result", await post("/case", [...entries(), ["part", "result"], ["do", asked]], running.control.signal));
      if (seen !== edits || wanted) continue;
      byId("messages").querySelector(".no-result")?.remove();
      showResult(page.getElementById("result"));
      if (asked === "headroom") byId("headroom")?.focus();
    } catch (error) {
      if (seen !== edits || wanted) continue;
      if (error instanceof Cancelled && seen === shownAt) {
        byId("result").ariaBusy = null;
        summarise();
      } else showNoResult(error);
    }
  }
  running = null;
}

function stopRunning() {
  const { control, stopAt } = running;
  setTimeout(() => control === running?.control && control.abort(), stopAt - Date.now());
}

// The result on the page is that of other entries, so it is taken away.
function showNoResult(error) {
  byId("result").classList.add("outdated");
  view.showMarks({});
  say(error instanceof Cancelled ? "No rating. Press Rate to try again." : "No rating");
  if (!(error instanceof Cancelled)) tellRefusal(error).classList.add("no-result");
}

// For a change that gives the form other fields. Nothing can be typed meanwhile, since it would be drawn over.
async function redraw(action, sent = entries(), { to = "/case", shown = view.currentView(), before = null } = {}) {
  markStale();
  isEdited ||= Boolean(before);
  byId("entries").disabled = true;
  let isDrawn = false;
  try {
    const page = await pageWith("case", await post(to, [...sent, ["part", "form"], ["do", action]]));
    const savedAt = page.getElementById("case").dataset.address;
    form.replaceChildren(page.getElementById("entries"));
    document.title = page.title;
    view.restoreView(shown);
    if (savedAt) forgetWork(savedAt);
    else keep();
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

function forgetWork(savedAt) {
  memory.forget(workId);
  [address, workId, isUnkept, isEdited] = [savedAt, null, false, false];
  history.replaceState(null, "", address);
}

function changed() {
  byId("messages").querySelector(".done")?.remove(); // its Undo would take this change back too
  isEdited = true;
  keep();
  markStale();
  timer = setTimeout(rate, WAIT_MS);
}

function upload(field) {
  const files = [...field.files], most = Number(form.dataset.mostBytes);
  if (files.reduce((size, file) => size + file.size, 0) >= most) {
    field.value = "";
    return tellRefusal(new Refused(`An upload may hold ${most / 2 ** 20} MB. The command line takes larger files.`));
  }
  if (files.length) redraw("show", [...entries(), ...files.map((file) => [field.name, file])], { before: entries() });
}

async function fetchFile(action) {
  try {
    const response = await post("/case", [...entries(), ["part", "result"], ["do", action]]);
    if (await download(response)) return;
    await pageWith("result", response);
    throw new Refused(`There is no ${action} to download until what the result lists is mended.`);
  } catch (error) {
    if (!(error instanceof Cancelled)) tellRefusal(error);
  }
}

function useTool(field, tool) {
  const before = entries();
  if (!grids.useTool(field, tool)) return;
  changed();
  if (tool !== "remove") return;
  const undo = view.element("button", { type: "button", id: "undo" }, "Undo");
  tell("done", "It is removed. ", undo);
  offerUndo(before, undo);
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

form.addEventListener("paste", (event) => {
  const field = event.target, text = event.clipboardData.getData("text/plain");
  const isOneCell = !/[\t\r\n]/.test(text.replace(/[\r\n]+$/, ""));
  if (isOneCell || !field.matches("input")) return;
  const list = field.closest(".grid") && field.closest("[data-list]")?.dataset.list;
  const box = list && view.fieldNamed(`paste.${list}.text`);
  if (!box || box.value) {
    // A browser would run the cells together, and 1 and 250 would be read as 1 250.
    if (!field.matches(".figure, .grid input")) return;
    event.preventDefault();
    return tellRefusal(new Refused(list ? "Read or discard the cells that are waiting, and then paste again." : "This box takes one cell, and you pasted several."));
  }
  event.preventDefault();
  const before = entries();
  box.value = text;
  view.fieldNamed(`paste.${list}.at`).value = field.name;
  isEdited = true;
  keep();
  redraw(`take.${list}`, entries(), { before });
});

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
addEventListener("beforeunload", (event) => isUnkept && event.preventDefault());
addEventListener("keydown", (event) => {
  const save = form.querySelector("[value=save]:enabled");
  if (!save || event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  save.click();
});

function offerUnfinished() {
  const others = memory.unfinished().filter((work) => work.address === address).slice(0, 3);
  const links = others.flatMap((work) => [" ", memory.linkTo(work), ` (${memory.whenTyped(work)}).`]);
  if (others.length) tell("done", "This browser has unfinished work that was started here:", ...links);
}

async function restore(work) {
  isEdited = work.isEdited;
  if (await redraw("show", work.entries, { shown: work.view })) return;
  const using = byId("using").value, moved = work.entries.map(([name, value]) => [name, name === "using" ? using : value]);
  if (using !== work.using && (await redraw("show", moved, { shown: work.view }))) {
    return tell("", `${work.using} cannot be opened, so your entries are shown under ${using}.`);
  }
  // The page does not hold the kept entries, so typing here must not write over them.
  const link = memory.linkTo(work);
  forgetWorkInThisTab();
  tell("bad", "Your entries could not be put back, so this is the case as it was opened. They are still kept: ", link);
}

function forgetWorkInThisTab() {
  workId = null;
  history.replaceState(null, "", address);
}

function start() {
  form.autocomplete = "off"; // the browser would put values back by position, into rows that have since moved
  form.classList.add("live");
  view.showSheet("inputs");
  new ResizeObserver(() => form.style.setProperty("--toolbar", `${form.querySelector(".toolbar").offsetHeight}px`)).observe(form);
  const work = workId && memory.recall(workId);
  if (work) return restore(work);
  if (workId) {
    forgetWorkInThisTab();
    tell("", "This browser does not have the entries that the address names, so this is the case as it was opened.");
  } else if (!address) keep();
  else offerUnfinished();
  if (!("pending" in byId("result").dataset)) return summarise();
  markBusy();
  rate();
}

start();
