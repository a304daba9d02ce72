// Changes to a grid's rows and columns. Each takes the grid and the chosen place, and gives the place to go to.
// A place counts rows from 0, with -1 for the column headings; `across` counts a row's headings and then its cells.

export const isTwoWay = (grid) => ["grid", "surface"].includes(grid.kind);
export const blankCell = () => ({ value: "", details: {}, origin: null });

export class Impossible extends Error {}

export function blankRow(grid, depth) {
  return { headings: grid.titles.map(() => ""), cells: grid.columns.map(blankCell), depth, line: null };
}

// Where a row ends, with the items of its group if it has any.
function endOf(rows, at) {
  const next = rows.findIndex((row, other) => other > at && row.depth <= rows[at].depth);
  return next < 0 ? rows.length : next;
}

function chosenRow({ row }) {
  if (row < 0) throw new Impossible("Choose a row first.");
  return row;
}

function chosenColumn(grid, { across }) {
  if (across < grid.titles.length) throw new Impossible("Choose a column first.");
  return across - grid.titles.length;
}

const byColumn = (grid) => [grid.columns, ...grid.rows.map((row) => row.cells)];

export const actions = {
  addRow(grid, { row }) {
    const at = row < 0 ? 0 : endOf(grid.rows, row);
    grid.rows.splice(at, 0, blankRow(grid, grid.rows[row]?.depth ?? 0));
    return { row: at, across: 0 };
  },
  addItem(grid, place) {
    const at = endOf(grid.rows, chosenRow(place));
    grid.rows.splice(at, 0, blankRow(grid, grid.rows[place.row].depth + 1));
    return { row: at, across: 0 };
  },
  removeRow(grid, place) {
    const count = endOf(grid.rows, chosenRow(place)) - place.row;
    if (count === grid.rows.length) throw new Impossible("A table needs at least one row.");
    grid.rows.splice(place.row, count);
    return { ...place, row: Math.min(place.row, grid.rows.length - 1) };
  },
  moveUp({ rows }, place) {
    const at = chosenRow(place), above = rows.findLastIndex((row, other) => other < at && row.depth <= rows[at].depth);
    if (rows[above]?.depth !== rows[at].depth) throw new Impossible("It is the first already.");
    rows.splice(above, 0, ...rows.splice(at, endOf(rows, at) - at));
    return { ...place, row: above };
  },
  moveDown(grid, place) {
    const moved = grid.rows[chosenRow(place)], below = endOf(grid.rows, place.row);
    if (grid.rows[below]?.depth !== moved.depth) throw new Impossible("It is the last already.");
    actions.moveUp(grid, { row: below });
    return { ...place, row: grid.rows.indexOf(moved) };
  },
  addColumn(grid, { across }) {
    for (const cells of byColumn(grid)) cells.splice(across, 0, cells === grid.columns ? "" : blankCell());
    return { row: -1, across: across + 1 };
  },
  removeColumn(grid, place) {
    const at = chosenColumn(grid, place);
    if (grid.columns.length === 1) throw new Impossible("A table needs at least one column.");
    for (const cells of byColumn(grid)) cells.splice(at, 1);
    return { ...place, across: Math.min(place.across, grid.columns.length) };
  },
  moveLeft(grid, place) {
    const at = chosenColumn(grid, place);
    if (at === 0) throw new Impossible("It is the first already.");
    for (const cells of byColumn(grid)) cells.splice(at - 1, 0, ...cells.splice(at, 1));
    return { ...place, across: place.across - 1 };
  },
};

export function textAt(grid, { row, across }) {
  const column = across - grid.titles.length;
  if (row < 0) return grid.columns[column];
  return column < 0 ? grid.rows[row].headings[across] : grid.rows[row].cells[column].value;
}

export function setText(grid, { row, across }, text) {
  const column = across - grid.titles.length;
  if (row < 0) grid.columns[column] = text;
  else if (column < 0) grid.rows[row].headings[across] = text;
  else grid.rows[row].cells[column].value = text;
}

// The headings that share an axis with this one. In a decision table, those of rows that are otherwise alike.
export function axisOf(grid, place) {
  if (place.row < 0) return grid.columns.map((_, at) => ({ row: -1, across: at + 1 }));
  const others = (row) => JSON.stringify(row.headings.filter((_, across) => across !== place.across));
  const own = others(grid.rows[place.row]);
  return grid.rows.flatMap((row, at) => (others(row) === own ? [{ row: at, across: place.across }] : []));
}
