// Paste cells from a spreadsheet into a grid.
import { Impossible, actions, blankCell, blankRow, isTwoWay, setText } from "/static/editor-rows.js";

// Cells as a spreadsheet copies them: tabs between, and quotes around any that holds a line break.
export function copiedCells(text) {
  const rows = [[]], cell = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/g;
  for (const [, quoted, plain, end] of text.replace(/\r\n?/g, "\n").replace(/\n+$/, "").matchAll(cell)) {
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? plain).replace(/\s+/g, " ").trim());
    if (end === "") break;
    if (end === "\n") rows.push([]);
  }
  return rows;
}

// A matrix that was copied with its headings has a corner, which is empty or stands above the rows' own headings.
function hasCorner(grid, place, rows) {
  if (!isTwoWay(grid) || rows.length < 2) return false;
  if (place.row === 0 && place.across === 0) return rows[0][0] === "" || rows[0][1] === grid.columns[0];
  const isHeading = (text) => grid.rows.some((row) => row.headings[0] === text);
  return place.row < 0 && place.across === 1 && (rows[0][0] === "" || isHeading(rows[1][0]));
}

// Words above figures are the columns' titles, unless the table has a row of that name.
function hasTitles(grid, place, [first, ...others]) {
  if (isTwoWay(grid) || grid.kind === "scale" || place.row !== 0 || !others.length) return false;
  const isFigure = (text) => /\d|^n\/a$/i.test(text);
  if (grid.rows.some((row) => row.headings[0] === first[0])) return false;
  const holdsFigures = grid.kind !== "parameters" && grid.rows.every((row) => isFigure(row.cells.at(-1).value));
  const isTitle = (text) => text !== "" && !isFigure(text);
  // Among parameters a word may be a value, so there it takes a name beside it that the table lacks.
  const canTell = holdsFigures || (grid.kind === "parameters" && place.across === 0 && first.length > 1);
  return canTell && first.every(isTitle) && others.every((cells) => isFigure(cells.at(-1)));
}

const keyedCells = (grid) =>
  grid.rows.flatMap((row) => row.cells.map((cell, at) => [JSON.stringify([row.headings, grid.columns[at]]), cell]));

// A cell's label, basis and note belong to its headings, so they go where those headings were pasted.
function carryDetails(before, grid) {
  const earlier = keyedCells(before), now = keyedCells(grid);
  const keyOf = new Map(earlier.map(([key, cell]) => [JSON.stringify([cell.origin, cell.details]), key]));
  const cellOf = new Map(earlier), keys = new Set(now.map(([key]) => key));
  if (cellOf.size < earlier.length) return; // headings that repeat name no one cell
  for (const [key, cell] of now) {
    const hasMovedAway = keys.has(keyOf.get(JSON.stringify([cell.origin, cell.details])));
    const { details, origin } = cellOf.get(key) ?? (hasMovedAway ? blankCell() : cell);
    Object.assign(cell, { details: { ...details }, origin });
  }
}

// The grid grows to hold what is pasted. Where it cannot, nothing is pasted, so that no cell is dropped.
// It gives the words that say what was done.
export function paste(grid, place, copied) {
  const before = structuredClone(grid), isWhole = hasCorner(grid, place, copied), isTitled = hasTitles(grid, place, copied);
  const rows = copied.slice(isTitled ? 1 : 0), [top, first] = isWhole ? [-1, 0] : [place.row, place.across];
  const width = Math.max(...rows.map((cells) => cells.length)), room = () => grid.titles.length + grid.columns.length;
  if (first + width > room() && !isTwoWay(grid)) {
    throw new Impossible(`Nothing was pasted: it has ${width} columns, and there is room for ${room() - first} from here.`);
  }
  while (first + width > room()) actions.addColumn(grid, { across: room() - 1 });
  while (grid.rows.length < top + rows.length) grid.rows.push(blankRow(grid, grid.rows.at(-1).depth));
  rows.forEach((cells, down) => {
    for (let along = isWhole && down === 0 ? 1 : 0; along < width; along++) {
      setText(grid, { row: top + down, across: first + along }, cells[along] ?? "");
    }
  });
  carryDetails(before, grid);
  const below = grid.rows.length - top - rows.length, beside = isWhole ? room() - width : 0;
  return [
    "Pasted, and not saved yet.",
    isTitled && `The titles were left out: ${copied[0].join(", ")}.`,
    below > 0 && `Rows below that keep what they had: ${below}.`,
    beside > 0 && `Columns that keep what they had: ${beside}.`,
  ].filter(Boolean).join(" ");
}
