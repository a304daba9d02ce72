// Draw a grid as its table is printed, with a field in each cell.
import { element } from "/static/editor-page.js";
import { isTwoWay, textAt } from "/static/editor-rows.js";

const TITLES = {
  bands: ["Band", "Result"],
  lookup: ["Label", "Result"],
  curve: ["Point", "Value"],
  weights: ["Item", "Weight"],
  parameters: ["Name", "Value"],
  scale: ["Rating, best first"],
};

export function nameOf(grid, { row, across }) {
  const column = across - grid.titles.length;
  if (row < 0) return `Heading of column ${column + 1}`;
  if (column < 0) return `${grid.titles[across] || TITLES[grid.kind]?.[0] || "Heading"}, row ${row + 1}`;
  const headings = grid.rows[row].headings.join(", ") || `row ${row + 1}`;
  return `${grid.columns[column] || (TITLES[grid.kind]?.at(-1) ?? "New column")} for ${headings}`;
}

function field(grid, place) {
  const input = element("input", { value: textAt(grid, place), ariaLabel: nameOf(grid, place), spellcheck: false });
  Object.assign(input.dataset, place);
  // The hidden copy of the text makes the column as wide as its widest cell.
  const holder = element("span", { className: "fitted" }, input);
  holder.dataset.text = input.value;
  return holder;
}

function head(grid) {
  const title = (words, more) => element("th", { scope: "col", ...more }, words);
  if (!isTwoWay(grid)) {
    const titles = TITLES[grid.kind] ?? [...grid.titles, ...grid.columns];
    return [element("tr", {}, element("td"), ...titles.map((words) => title(words)), element("td"))];
  }
  const columns = grid.columns.map((_, at) => title(field(grid, { row: -1, across: at + 1 }), { className: "typed" }));
  const above = title(grid.about.column_title, { colSpan: columns.length, scope: "colgroup" });
  return [
    ...(grid.about.column_title ? [element("tr", {}, element("td", { colSpan: 2 }), above)] : []),
    element("tr", {}, element("td"), title(grid.about.row_title), ...columns),
  ];
}

// What a row's cells say for themselves, in words beside it.
export function remarksOn(row) {
  return row.cells.flatMap(({ details }) => [
    ...(details.basis ? [element("span", { className: `tag ${details.basis}` }, details.basis), " "] : []),
    [details.label, details.source].filter(Boolean).join(" · "),
  ]);
}

function bodyRow(grid, row, at) {
  const headings = row.headings.map((_, across) => {
    const heading = element("th", { scope: "row", className: "typed" }, field(grid, { row: at, across }));
    heading.style.paddingLeft = `${row.depth * 1.2}rem`;
    return heading;
  });
  const cells = row.cells.map((_, column) =>
    element("td", { className: "typed" }, field(grid, { row: at, across: headings.length + column })),
  );
  const remarks = isTwoWay(grid) ? [] : [element("td", { className: "remarks" })];
  const className = grid.rows[at + 1]?.depth > row.depth ? "holds-items" : "";
  return element("tr", { className }, element("td", { className: "count" }, String(at + 1)), ...headings, ...cells, ...remarks);
}

export function draw(table, grid) {
  const rows = grid.rows.map((row, at) => bodyRow(grid, row, at));
  table.replaceChildren(element("thead", {}, ...head(grid)), element("tbody", {}, ...rows));
}
