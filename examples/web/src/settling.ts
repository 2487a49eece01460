// Turns what the user says about a doubt into answers, and carries answers over to a newer table.
import { Doubt } from "./softmhv";
import { Layout, cellOf, columnsWith, upTo } from "./tables";
import { Answer, Table } from "./work";

/** The columns that one doubt is about: a family, such as "Friend 1" to "Friend 3". */
export function familyOf({ file, column, answers }: Doubt, { columns }: Layout): number[] {
  const items = answers[0]?.value.split(",") ?? [];
  return upTo(columns.length).filter(
    (i) =>
      i === column - 1 ||
      items.includes(file === "sheet" ? String(i + 1) : (columns[i]?.heading ?? "")),
  );
}

/** Has a row's own name read as another. */
export const renamingRow = (layout: Layout, row: number, name: string): Answer[] =>
  columnsWith(layout, "person").map((column, i) => ({ row, column, value: i === 0 ? name : "" }));

/** Has the text in doubt read as a name, or as nothing. The rest of its cell stays. */
export function replacing(table: Table, layout: Layout, doubt: Doubt, name: string): Answer[] {
  const [row, column] = [doubt.line - 1, doubt.column - 1];
  if (layout.columns[column]?.role === "person") return renamingRow(layout, row, name);
  const cell = cellOf(table, row, column);
  const typed = doubt.text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&").replace(/\s+/g, "\\s+");
  // What stands alone comes first, lest “Ann” be found in “Ann Lee”.
  const pattern = [" ?", ""]
    .map((gap) => new RegExp(`(?<![\\p{L}\\p{N}]${gap})${typed}(?!${gap}[\\p{L}\\p{N}])`, "u"))
    .find((it) => it.test(cell));
  const value = pattern ? cell.replace(pattern, () => name) : cell.replace(doubt.text, () => name);
  return [{ row, column, value: value.replace(/^[\s,;&/]+|[\s,;&/]+$/g, "") }];
}

/** Columns keep their roles by their headings, and a row that has not changed keeps its answers. */
export function carried(old: Table, oldLayout: Layout, table: Table, layout: Layout): Answer[] {
  const isAlike = oldLayout.columns.length === layout.columns.length;
  const roles = layout.columns.flatMap(({ heading }, column) => {
    const before = oldLayout.columns.findIndex(
      (it, i) => it.heading === heading && (heading !== "" || (isAlike && i === column)),
    );
    const { role = "other", isSure = false } = oldLayout.columns[before] ?? {};
    const wasSaid = old.answers.some((it) => it.row === undefined && it.column === before);
    return isSure && (wasSaid || !["attribute", "other"].includes(role))
      ? [{ column, value: role }]
      : [];
  });
  const keys = table.cells.map((row) => JSON.stringify(row));
  const others = old.answers.flatMap((it) => {
    if (it.row === undefined) return it.column === undefined ? [it] : [];
    const key = JSON.stringify(old.cells[it.row]);
    const row = keys.indexOf(key);
    return row >= 0 && row === keys.lastIndexOf(key) ? [{ ...it, row }] : [];
  });
  return [...roles, ...others];
}
