// What a case's page shows: its open sheet, the search, and the marks on its fields.

import { filledRows } from "./case_grids.js";

export const form = document.getElementById("case");
export const byId = (id) => document.getElementById(id);
const all = (selector, within = form) => [...within.querySelectorAll(selector)];
const tabOf = (sheet) => form.querySelector(`.sheets a[href="#${CSS.escape(sheet.id)}"]`);
const GRAVEST_FIRST = ["error", "needed", "doubt", "bare", "skipped"];
const MOST_NOTES = 8;
let marks = {};

export const fieldNamed = (name) => form.querySelector(`[name="${CSS.escape(name)}"]`);

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function showSheet(id) {
  const chosen = byId(id)?.closest(".sheet") ?? byId("inputs");
  for (const sheet of all(".sheet")) {
    sheet.hidden = sheet !== chosen;
    tabOf(sheet).ariaCurrent = sheet === chosen ? "true" : null;
  }
  form.dataset.sheet = chosen.id;
}

export function reveal(target) {
  if (target.closest(".sheet")) showSheet(target.closest(".sheet").id);
  if (target.closest(".field[hidden], details[hidden]")) {
    byId("search").value = "";
    byId("only-needed").checked = false;
    filter();
  }
  for (let outer = target.closest("details"); outer; outer = outer.parentElement.closest("details")) outer.open = true;
  target.focus({ preventScroll: true });
  target.scrollIntoView({ block: target.matches("section") ? "start" : "center", inline: "nearest" });
}

// Each word gets a space before it, so that "rent" finds "rental" and not "parent".
const spaced = (text) => ` ${text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, " ").trim()}`;

export function filter() {
  const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const isNarrowed = words.length > 0 || byId("only-needed").checked;
  const matches = (text) => words.every((word) => spaced(text).includes(spaced(word)));
  for (const chapter of all(".chapter")) {
    const title = chapter.querySelector("summary").firstChild.textContent;
    for (const field of all(".field", chapter)) {
      const box = field.querySelector("[name]");
      const isWanted = box.value || box.dataset.mark || box === document.activeElement;
      field.hidden = words.length ? !matches(`${field.dataset.words} ${title}`) : isNarrowed && !isWanted;
    }
    chapter.hidden = !chapter.querySelector(".field:not([hidden])");
    chapter.open ||= isNarrowed && !chapter.hidden;
  }
  byId("inputs").classList.toggle("searching", words.length > 0);
  form.classList.toggle("with-sources", byId("with-sources").checked);
  byId("found").replaceChildren(...(words.length ? foundInSheets(matches) : []));
}

// Lists and structures have sheets of their own, so a match there is a link.
function foundInSheets(matches) {
  const links = all(".sheet:not(.inputs)").flatMap((sheet) => {
    const title = sheet.querySelector("h2").textContent;
    const heads = all("h2, .grid th[title], .field label, .group > summary, .mapping option", sheet);
    const labels = new Set(heads.map((head) => head.firstChild.textContent.trim()).filter(matches));
    const named = [...labels].filter((label) => label !== title).join(", ");
    const link = element("a", { href: `#${sheet.id}`, className: "fault" }, named ? `${title} › ${named}` : title);
    return labels.size ? [element("br"), link] : [];
  });
  return [`Fields found: ${all(".chapter .field:not([hidden])").length}.`, links.length ? " On other sheets:" : "", ...links];
}

function markField(field, mark = {}) {
  if (mark.kind) field.dataset.mark = mark.kind;
  else delete field.dataset.mark;
  field.ariaInvalid = mark.kind === "error" ? "true" : null;
  field.toggleAttribute("data-derived", Boolean(mark.derived));
  const hint = mark.derived ?? field.dataset.hint ?? "";
  if (field.options) field.options[0].textContent = hint;
  else field.placeholder = hint;
  if (field.closest(".grid")) field.title = mark.note ?? "";
}

export function showMarks(fresh) {
  const before = marks;
  marks = fresh;
  for (const field of all("[data-mark], [data-derived]")) markField(field);
  for (const [key, mark] of Object.entries(marks)) {
    const field = fieldNamed(key) ?? fieldNamed(`${key}.*`);
    if (!field) continue;
    markField(field, mark);
    if (mark.kind && mark.kind !== before[key]?.kind) field.closest("details")?.setAttribute("open", "");
  }
  for (const note of all(".mark-note")) {
    const mark = marks[note.id.replace("note-", "")];
    note.textContent = mark?.note ?? "";
    note.dataset.kind = mark?.kind ?? "";
  }
  all(".grid-frame").forEach(listMarkedCells);
  showCounts();
  showCellNote(document.activeElement);
  if (byId("only-needed").checked) filter();
}

function showCounts() {
  for (const sheet of all(".sheet")) {
    const tab = tabOf(sheet), grid = sheet.dataset.list && sheet.querySelector(".grid");
    const kind = GRAVEST_FIRST.find((each) => sheet.querySelector(`[data-mark=${each}], [data-kind=${each}]`));
    tab.dataset.kind = kind ?? (sheet.querySelector(".waiting") ? "waiting" : "");
    tab.title = tab.dataset.kind ? "Something here needs your attention" : "";
    if (!grid) continue;
    tab.querySelector("small").textContent = filledRows(grid) || "";
    tab.classList.toggle("empty", !filledRows(grid));
  }
  for (const chapter of all(".chapter")) {
    const boxes = all(".field > [name]", chapter), needed = all("[data-mark=needed]", chapter).length;
    const filled = `${boxes.filter((box) => box.value).length} of ${boxes.length}`;
    chapter.querySelector("summary small").textContent = needed ? `${needed} needed · ${filled}` : filled;
  }
}

// A cell is too small for its note, so each note stands under the grid, with a link to its first cell.
function listMarkedCells(frame) {
  const firstWith = new Map();
  for (const cell of all("[data-mark]", frame)) {
    if (!firstWith.has(cell.title)) firstWith.set(cell.title, cell);
  }
  const items = [...firstWith].slice(0, MOST_NOTES).map(([note, cell]) => {
    const link = element("a", { href: `#${frame.closest(".sheet").id}`, className: "fault" }, cell.ariaLabel);
    link.dataset.key = cell.name;
    return element("li", {}, link, `: ${note}`);
  });
  frame.parentElement.querySelector(":scope > .cell-notes").replaceChildren(...items);
}

// The guide to the cell that has the focus.
export function showCellNote(field) {
  const frame = field?.closest(".grid-frame");
  if (!frame || !field.name) return;
  const cell = field.closest("td"), grid = field.closest("table"), mark = marks[field.name.replace(/\.\*$/, "")];
  const head = grid.tHead ? grid.tHead.rows[0].cells[cell.cellIndex] : cell.parentElement.cells[0];
  const note = frame.parentElement.querySelector(":scope > .cell-note");
  note.textContent = mark?.derived && !mark.kind ? `${mark.derived} ${mark.note}` : head.title;
}

// What the analyst is looking at, to be shown again in a form that has been drawn afresh.
export function currentView() {
  return {
    sheet: form.dataset.sheet,
    open: all("details[id][open]").map((each) => each.id),
    checked: all(".finder :checked").map((each) => each.id),
    search: byId("search").value,
    focus: document.activeElement?.type === "submit" ? "" : document.activeElement?.name,
    scroll: [scrollY, byId("inputs").scrollTop],
  };
}

export function restoreView(view) {
  showSheet(view.sheet);
  for (const id of view.open) byId(id)?.setAttribute("open", "");
  for (const id of view.checked) byId(id).checked = true;
  byId("search").value = view.search;
  filter();
  byId("inputs").scrollTop = view.scroll[1];
  scrollTo(0, view.scroll[0]);
  const waiting = byId(view.sheet)?.querySelector(".waiting summary");
  (waiting ?? (view.focus && fieldNamed(view.focus) || byId(view.sheet)))?.focus({ preventScroll: !waiting });
}
