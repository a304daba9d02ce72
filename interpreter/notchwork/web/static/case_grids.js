// A grid's keys, its blank last row, and moving its rows. It never reads a value: cells go to the server as text.

const rowOf = (field) => Number(field.closest("[data-row]").dataset.row);
const fieldsOf = (grid, row) => [...grid.querySelectorAll(`[data-row="${row}"] [name]`)];
const lastRow = (grid) => Number([...grid.querySelectorAll("[data-row]")].at(-1).dataset.row);
const isBlank = (grid, row) => fieldsOf(grid, row).every((field) => !field.value);

function blankCopy(element, prefix, row) {
  const copy = element.cloneNode(true);
  for (const each of [copy, ...copy.querySelectorAll("*")]) {
    if (each.dataset.row) each.dataset.row = row;
    if (each.matches(".count")) each.textContent = row + 1;
    if (each.ariaLabel) each.ariaLabel = each.ariaLabel.replace(/\d+$/, row + 1);
    if (!each.name) continue;
    each.name = prefix + each.name.slice(prefix.length).replace(/^\d+/, row);
    each.value = "";
    for (const mark of ["placeholder", "data-mark", "data-derived", "aria-invalid"]) each.removeAttribute(mark);
  }
  return copy;
}

export function keepBlankRow(grid) {
  const last = lastRow(grid);
  if (isBlank(grid, last)) return;
  const parts = [...grid.querySelectorAll(`[data-row="${last}"]`)];
  const copied = grid.matches("table:not(.turned)") ? [parts[0].parentElement] : parts;
  for (const part of copied) part.after(blankCopy(part, grid.dataset.prefix, last + 1));
}

// The values move, and the fields keep their names.
export function useTool(field, tool) {
  const grid = field.closest("table"), row = rowOf(field), last = lastRow(grid);
  const rows = Array.from({ length: last + 1 }, (_, at) => fieldsOf(grid, at));
  const values = rows.map((fields) => fields.map((each) => each.value));
  const target = row + ({ up: -1, down: 1 }[tool] ?? 0);
  if (target < 0 || row === last || (tool === "down" && target === last)) return false;
  if (tool === "insert") values.splice(row, 0, []);
  else if (tool === "remove") values.splice(row, 1);
  else values.splice(target, 0, ...values.splice(row, 1));
  rows.forEach((fields, at) => fields.forEach((each, column) => (each.value = values[at]?.[column] ?? "")));
  keepBlankRow(grid);
  rows[target][Math.max(rows[row].indexOf(field), 0)].focus();
  return true;
}

// The columns that a row of headers names, or null if any cell of it is no header.
function columnsHeaded(grid, cells) {
  const key = (text) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const heads = [...grid.querySelectorAll("thead th[title]")].map((head) => key(head.firstChild.textContent));
  const columns = cells.map((cell) => heads.indexOf(key(cell)));
  return columns.includes(-1) || new Set(columns).size < columns.length ? null : columns;
}

// Puts rows of texts over the cells from `field` on, and gives their count. If they are too wide, it gives null.
export function layOver(field, rows) {
  const grid = field.closest("table"), top = rowOf(field), across = fieldsOf(grid, top);
  const headed = columnsHeaded(grid, rows[0]), values = headed ? rows.slice(1) : rows;
  const columns = headed ?? [...across.keys()].slice(across.indexOf(field));
  if (values.some((cells) => cells.slice(columns.length).some((cell) => cell.trim()))) return null;
  let row = top;
  for (const cells of values) {
    const fields = fieldsOf(grid, row);
    cells.slice(0, columns.length).forEach((cell, at) => (fields[columns[at]].value = cell.trim()));
    keepBlankRow(grid);
    row = Math.min(row + 1, lastRow(grid)); // a blank row below the grid adds none
  }
  return values.length;
}

// As in a spreadsheet, the first click chooses the whole cell, so that typing replaces it. The next one sets the caret.
export function selectOnEntry({ target }) {
  if (!target.matches(".grid input") || target === document.activeElement) return;
  const select = () => target.selectionStart === target.selectionEnd && target.select();
  target.addEventListener("click", select, { once: true });
}

// The tool that a key stands for, if any.
export function toolFor(event) {
  if (!event.altKey || !event.shiftKey) return null;
  const ordering = { ArrowUp: "up", ArrowDown: "down", Enter: "insert" };
  const tools = { Backspace: "remove", ...(event.target.closest("[data-ordered]") ? ordering : {}) };
  return tools[event.key] ?? null;
}

export function moveByKey(event) {
  const field = event.target, cell = field.closest("td"), line = cell.parentElement;
  if (event.altKey || event.ctrlKey || event.metaKey || event.isComposing) return;
  if (event.shiftKey && event.key !== "Enter") return;
  // Left and right move the caret, unless it is at that end or the whole cell is selected.
  const isAtStart = field.selectionStart === 0, isAtEnd = field.selectionEnd === field.value.length;
  const above = line.previousElementSibling?.cells[cell.cellIndex], below = line.nextElementSibling?.cells[cell.cellIndex];
  const next = {
    ArrowUp: above,
    ArrowDown: below,
    Enter: event.shiftKey ? above : below,
    ArrowLeft: isAtStart ? cell.previousElementSibling : null,
    ArrowRight: isAtEnd ? cell.nextElementSibling : null,
  }[event.key]?.querySelector("input");
  if (next || event.key === "Enter") event.preventDefault();
  next?.focus();
  next?.select();
}

export function filledRows(grid) {
  const filled = [...grid.querySelectorAll("input")].filter((field) => field.value);
  return new Set(filled.map(rowOf)).size;
}
