import type { Draft } from "../draft";
import { alignCells, CELL_CHARACTERS, findColumns } from "../flow/align-cells";
import { table } from "../markdown";
import { childrenOf, type XmlElement, type XmlNode } from "../office/xml";
import { overLimit } from "../refusal";
import { CELLS, HEADINGS, ROW_GROUPS } from "./tags";

type Cell = { column: number; blocks: string[] };
type RenderBlocks = (nodes: XmlNode[]) => string[];

const MAX_COLUMNS = 2000;
const MAX_COLUMN_SPAN = 1000;

const isIn = (names: ReadonlySet<string>, node: XmlNode): boolean => typeof node !== "string" && names.has(node.name);
const isRow = (node: XmlNode): node is XmlElement => typeof node !== "string" && node.name === "tr";

const holds = (element: XmlElement, isWanted: (name: string) => boolean): boolean =>
  childrenOf(element).some((child) => isWanted(child.name) || holds(child, isWanted));

/** Whether a table only arranges the page, as in nearly every newsletter. */
function isLayout(element: XmlElement, rows: Cell[][]): boolean {
  const { role, border } = element.attributes;
  if (role === "presentation" || role === "none" || !rows.some((cells) => cells.length > 1)) return true;
  if (Number(border) > 0 || childrenOf(element).some(({ name }) => name === "thead" || name === "caption"))
    return false;
  if (rows.length < 2 || holds(element, (name) => name === "table")) return true;
  return holds(element, (name) => HEADINGS.has(name)) && !holds(element, (name) => name === "th");
}

/** The cells that have text, each with the column in which it begins. No cell spans beyond its group of rows. */
function placeCells(rows: XmlElement[], render: RenderBlocks): Cell[][] {
  const takenUntilRow: number[] = [];
  return rows.map((row, at) => {
    let next = 0;
    return childrenOf(row).flatMap((cell) => {
      if (!CELLS.has(cell.name)) return [];
      while ((takenUntilRow[next] ?? 0) > at) next++;
      const column = next;
      const { colspan = "1", rowspan = "1" } = cell.attributes;
      next += Math.min(Math.max(Number.parseInt(colspan, 10) || 1, 1), MAX_COLUMN_SPAN);
      if (next > MAX_COLUMNS) throw overLimit(MAX_COLUMNS, "tableColumns");
      const height = rowspan === "0" ? rows.length : Number.parseInt(rowspan, 10);
      for (let taken = column; height > 1 && taken < next; taken++) takenUntilRow[taken] = at + height;
      const blocks = render([cell]);
      return blocks.length > 0 ? { column, blocks } : [];
    });
  });
}

const readCell = ({ blocks }: Cell): string => blocks.join("\n");

const isOneLine = (cells: Cell[]): boolean =>
  cells.length > 1 && cells.every(({ blocks }) => blocks.length === 1 && !/^#|\n/.test(blocks.join("")));

/** Short cells side by side, such as an item and its price, stay on one line, with a tab for each column. */
function unfoldRows(rows: Cell[][], draft: Draft): string[] {
  const lines = rows.filter(isOneLine);
  const columns = findColumns(lines);
  draft.expect(lines.length * columns.length);
  return rows.flatMap((cells) =>
    isOneLine(cells)
      ? alignCells(cells, columns, readCell).join("\t").trimEnd()
      : cells.flatMap(({ blocks }) => blocks),
  );
}

function drawGrid(rows: Cell[][], draft: Draft): string {
  const columns = findColumns(rows);
  draft.expect(rows.length * columns.length * CELL_CHARACTERS);
  return table(rows.map((cells) => alignCells(cells, columns, readCell)));
}

export function renderTable(element: XmlElement, render: RenderBlocks, draft: Draft): string[] {
  const groups = [
    ...childrenOf(element, "thead"),
    element,
    ...childrenOf(element, "tbody"),
    ...childrenOf(element, "tfoot"),
  ];
  // A browser puts the caption, and whatever is in no cell, above the table.
  const outside = groups
    .flatMap((group) => group.children.flatMap((child) => (isRow(child) ? child.children : child)))
    .filter((node) => !isIn(CELLS, node) && !isIn(ROW_GROUPS, node));
  const rows = groups
    .flatMap((group) => placeCells(childrenOf(group, "tr"), render))
    .filter((cells) => cells.length > 0);
  return [...render(outside), ...(isLayout(element, rows) ? unfoldRows(rows, draft) : [drawGrid(rows, draft)])];
}
