// Where pasted cells go. The server reads those for a list. A structure's grid takes them as if they were typed.

import { changedWithUndo, redraw } from "./case_changes.js";
import { layOver } from "./case_grids.js";
import { tellRefusal } from "./case_messages.js";
import { Refused } from "./case_requests.js";
import { fieldNamed } from "./case_view.js";
import { entries, keep } from "./case_work.js";

// A spreadsheet ends each row with a line break. Any further one stands for a blank cell.
const rowsOf = (text) => text.replace(/\r\n?/g, "\n").replace(/\n$/, "").split("\n").map((line) => line.split("\t"));

function pasteIntoList(list, field, text) {
  const box = fieldNamed(`paste.${list}.text`), before = entries();
  if (!box || box.value) throw new Refused("Read or discard the cells that are waiting, and then paste again.");
  box.value = text;
  fieldNamed(`paste.${list}.at`).value = field.name;
  keep({ isEdit: true });
  redraw(`take.${list}`, entries(), { before });
}

function pasteIntoStructure(field, rows) {
  // Quotes around a line break would otherwise turn one step into two.
  if (rows.flat().some((cell) => /^"[^"]*$/.test(cell))) throw new Refused("A pasted cell holds a line break. Take it out, and paste again.");
  const before = entries(), count = layOver(field, rows);
  if (count === null) throw new Refused("The cells are wider than the grid from here. Paste them further back, or with the grid's own headers.");
  changedWithUndo(`Rows pasted: ${count}.`, before);
}

export function paste(event) {
  const field = event.target, text = event.clipboardData.getData("text/plain");
  if (!text || !field.matches(".figure, .grid input")) return;
  const rows = rowsOf(text), list = field.closest("[data-list]")?.dataset.list;
  if (rows.flat().length === 1) {
    // A cell replaces a cell. Put in at the caret, 1 and 8.5 would make 18.5.
    if (field.matches(".figure") || text.endsWith("\n")) field.select();
    return;
  }
  // A browser would run the cells together, and 1 and 250 would be read as 1 250.
  event.preventDefault();
  try {
    if (!field.closest(".grid")) throw new Refused("This box takes one cell, and you pasted several.");
    if (list) pasteIntoList(list, field, text);
    else pasteIntoStructure(field, rows);
  } catch (error) {
    tellRefusal(error);
  }
}
