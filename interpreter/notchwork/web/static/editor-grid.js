// Edit a table as a grid: typing, pasting, moving about, and the details of the chosen cell.
import { byId } from "/static/editor-page.js";
import { copiedCells, paste } from "/static/editor-paste.js";
import { Impossible, actions, axisOf, setText, textAt } from "/static/editor-rows.js";
import { draw, nameOf, remarksOn } from "/static/editor-sheet.js";

export function gridEditor(onEdit, say) {
  const table = byId("sheet"), panel = byId("cell");
  const about = [...document.querySelectorAll("[data-about]")], details = [...panel.querySelectorAll("[data-detail]")];
  let grid, saved, history = [], place = { row: 0, across: 0 };
  // What each retyped heading read before, until its neighbours have followed.
  let retyped = new Map(), following = Promise.resolve(true), isTyping = false;

  const placeOf = ({ dataset }) => ({ row: Number(dataset.row), across: Number(dataset.across) });
  const fieldAt = ({ row, across }) => table.querySelector(`[data-row="${row}"][data-across="${across}"]`);
  const cellAt = ({ row, across }) => grid.rows[row]?.cells[across - grid.titles.length];
  const chosenCell = () => (grid.columns.length === 1 ? grid.rows[place.row]?.cells[0] : cellAt(place));

  function paint() {
    const cells = saved.rows.flatMap((row) => row.cells);
    const headings = new Set([...saved.columns, ...saved.rows.flatMap((row) => row.headings)]);
    for (const input of table.querySelectorAll("input")) {
      const at = placeOf(input), cell = cellAt(at), text = textAt(grid, at), box = input.closest(".typed");
      if (input.value !== text) input.value = text;
      input.parentNode.dataset.text = text;
      input.ariaLabel = nameOf(grid, at);
      input.title = cell?.details.note ?? "";
      box.dataset.basis = cell?.details.basis ?? "";
      box.classList.toggle("edited", cell ? text !== cells[cell.origin]?.value : !headings.has(text));
    }
    table.querySelectorAll(".remarks").forEach((box, at) => box.replaceChildren(...remarksOn(grid.rows[at])));
  }

  function choose(at) {
    place = at;
    table.querySelector(".chosen")?.classList.remove("chosen");
    fieldAt(place).closest(".typed").classList.add("chosen");
    byId("cell-name").textContent = place.row < 0 ? `Column ${place.across}` : `Row ${place.row + 1} of ${grid.rows.length}`;
    for (const each of details) {
      each.disabled = !chosenCell();
      each.value = chosenCell()?.details[each.dataset.detail] ?? "";
    }
  }

  function redraw(at) {
    draw(table, grid);
    paint();
    retyped = new Map();
    for (const each of about) each.value = grid.about[each.dataset.about];
    choose(fieldAt(at) ? at : { row: 0, across: 0 });
  }

  function go(at) {
    fieldAt(at)?.focus();
    fieldAt(at)?.select();
  }

  // Typing in one field is one step to undo.
  function typed(change) {
    if (!isTyping) history.push([structuredClone(grid), place]);
    isTyping = true;
    change();
    paint();
    onEdit();
  }

  function restructure(change) {
    const changed = structuredClone(grid);
    try {
      const at = change(changed, place);
      history.push([grid, place]);
      grid = changed;
      redraw(at);
      onEdit();
      go(place);
    } catch (error) {
      if (!(error instanceof Impossible)) throw error;
      say(error.message);
    }
  }

  function undo() {
    if (!history.length) return say("There is nothing to undo.");
    [grid, place] = history.pop();
    redraw(place);
    onEdit();
    go(place);
  }

  async function moveNeighbours(input) {
    if (!retyped.has(input)) return true;
    const at = placeOf(input), axis = axisOf(grid, at), headings = axis.map((each) => textAt(grid, each));
    const own = axis.findIndex(({ row, across }) => row === at.row && across === at.across);
    const body = JSON.stringify({ headings, at: own, was: retyped.get(input) });
    const response = await fetch("/boundaries", { method: "POST", headers: { "Content-Type": "application/json" }, body });
    const reply = await response.json();
    if (!input.isConnected || !retyped.has(input)) return true;
    input.ariaInvalid = reply.problem ? "true" : null;
    if (reply.problem) {
      say(`${nameOf(grid, at)}: ${reply.problem}.`);
      return false;
    }
    if (input.value === headings[own]) retyped.delete(input);
    else retyped.set(input, headings[own]);
    axis.forEach((each, index) => textAt(grid, each) === headings[index] && setText(grid, each, reply.headings[index]));
    paint();
    onEdit();
    return true;
  }

  // True once every retyped heading has moved its neighbours. If the server is out of reach, saving says so.
  function settled() {
    following = following.then(async () => {
      let isSound = true;
      if (!byId("follow")?.checked) retyped.clear();
      for (const input of [...retyped.keys()]) isSound = (await moveNeighbours(input).catch(() => true)) && isSound;
      return isSound;
    });
    return following;
  }

  table.addEventListener("focusin", ({ target }) => choose(placeOf(target)));
  table.addEventListener("change", settled);
  table.addEventListener("input", ({ target }) => {
    const at = placeOf(target);
    if (!cellAt(at) && !retyped.has(target)) retyped.set(target, textAt(grid, at));
    typed(() => setText(grid, at, target.value));
  });
  table.addEventListener("paste", (event) => {
    const rows = copiedCells(event.clipboardData.getData("text/plain"));
    if (rows.flat().length < 2) return;
    event.preventDefault();
    let outcome;
    restructure((changed, at) => {
      outcome = paste(changed, at, rows);
      return at;
    });
    if (outcome) say(outcome);
  });
  table.addEventListener("keydown", (event) => {
    const { key, target, shiftKey } = event, { row, across } = place;
    const isAllChosen = target.selectionEnd - target.selectionStart === target.value.length;
    const to = {
      ArrowUp: { row: row - 1, across },
      ArrowDown: { row: row + 1, across },
      Enter: { row: row + (shiftKey ? -1 : 1), across },
      ArrowLeft: !shiftKey && (isAllChosen || target.selectionEnd === 0) && { row, across: across - 1 },
      ArrowRight: !shiftKey && (isAllChosen || target.selectionStart === target.value.length) && { row, across: across + 1 },
    }[key];
    if (key === "Escape") panel.querySelector("button").focus();
    if (key === "F2") target.setSelectionRange(target.value.length, target.value.length);
    if (key === "Enter") settled();
    if (to && (key === "Enter" || fieldAt(to))) {
      event.preventDefault();
      go(to);
    }
  });
  panel.addEventListener("keydown", ({ key }) => key === "Escape" && go(place));
  panel.addEventListener("click", async ({ target }) => {
    const action = target.dataset.do;
    if (!action) return;
    await settled();
    if (action === "undo") undo();
    else restructure(actions[action]);
  });
  byId("editor").addEventListener("focusin", () => (isTyping = false));
  for (const each of about) each.addEventListener("input", () => typed(() => (grid.about[each.dataset.about] = each.value)));
  for (const each of details) {
    each.addEventListener("input", () => typed(() => (chosenCell().details[each.dataset.detail] = each.value)));
  }

  // The row that a line of the saved file belongs to, if it is one of the table's body.
  const rowOf = (line) => grid.rows.findLastIndex((row) => row.line !== null && row.line <= line);

  return {
    content: () => grid,
    settled,
    focus: () => go(place),
    placeOf: (line) => (rowOf(line) < 0 ? "The table" : `Row ${rowOf(line) + 1}`),
    goTo: (line) => go({ row: Math.max(rowOf(line), 0), across: 0 }),
    load(content, asSaved) {
      [grid, saved, history, isTyping] = [structuredClone(content), asSaved, [], false];
      redraw(place);
    },
    mark(findings) {
      for (const each of table.querySelectorAll(".faulty")) each.classList.remove("faulty");
      for (const { line, cell } of findings) {
        const row = /row (\d+)/.exec(cell ?? "")?.[1] ?? (line ? rowOf(line) + 1 : 0);
        table.tBodies[0].rows[row - 1]?.classList.add("faulty");
      }
    },
  };
}
