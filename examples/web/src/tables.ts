// A table with its user's answers, to and from the library's sheets.
import { ruleOf } from "./rules";
import { Context, Library, Pointer, slot, within } from "./softmhv";
import { Answer, Role, Room, Table } from "./work";

export const upTo = (count: number): number[] => [...Array(count).keys()];

export interface Column {
  heading: string;
  role: Role;
  isSure: boolean;
}

/** How the library read a table. */
export interface Layout {
  rows: string[];
  columns: Column[];
}

export const widthOf = (cells: string[][]): number =>
  cells.reduce((most, row) => Math.max(most, row.length), 0);

/** A cell as it is read. */
export const cellOf = (table: Table, row: number, column: number): string =>
  table.answers.findLast((it) => it.row === row && it.column === column)?.value ??
  table.cells[row]?.[column] ??
  "";

/** Each answer takes the place of any earlier one about the same thing. */
export const answered = (table: Table, answers: Answer[]): Table => {
  const isAbout = (it: Answer, other: Answer): boolean =>
    it.row === other.row &&
    it.column === other.column &&
    (it.row !== undefined || it.column !== undefined || it.value === other.value);
  return {
    ...table,
    answers: [
      ...table.answers.filter((it) => !answers.some((other) => isAbout(it, other))),
      ...answers,
    ],
  };
};

export function sheetOf(
  context: Context,
  name: string,
  { cells, answers }: Pick<Table, "cells" | "answers">,
): Pointer {
  const width = widthOf(cells);
  const texts = cells.flatMap((row) => upTo(width).map((column) => row[column] ?? ""));
  const sheet = context.make("sheet", "softmhv_sheet_from_cells", name, texts, cells.length, width);
  for (const { row, column, value } of answers) {
    if (row !== undefined && column !== undefined)
      context.run("softmhv_sheet_set_cell", sheet, row, column, value);
    else if (row !== undefined) context.run("softmhv_sheet_set_row", sheet, row, value);
    else if (column !== undefined) context.run("softmhv_sheet_set_column", sheet, column, value);
  }
  return sheet;
}

export function layoutOf(library: Library, sheet: Pointer | null): Layout {
  const layout: Layout = { rows: [], columns: [] };
  const [heading, isSure] = [slot(), slot()];
  for (let role; (role = library.call("softmhv_sheet_row", sheet, layout.rows.length, null));)
    layout.rows.push(library.text(role));
  for (
    let role;
    (role = library.call("softmhv_sheet_column", sheet, layout.columns.length, heading, isSure));
  )
    layout.columns.push({
      heading: library.text(heading[0]),
      role: library.text(role) as Role,
      isSure: isSure[0] !== 0,
    });
  return layout;
}

export const columnsWith = ({ columns }: Layout, role: Role): number[] =>
  upTo(columns.length).filter((i) => columns[i]?.role === role);

export const nameIn = (table: Table, layout: Layout, row: number): string =>
  columnsWith(layout, "person")
    .map((column) => cellOf(table, row, column))
    .join(" ")
    .trim();

/** The library decodes the text, and finds what parts its cells. */
export const parseTable = (
  library: Library,
  name: string,
  content: string | Uint8Array,
  parameters: Record<string, string> = {},
): Table =>
  within(library, (context) => {
    context.set(parameters);
    const sheet = context.make("sheet", "softmhv_sheet_open", context.give("file", content));
    const { rows, columns } = layoutOf(library, sheet);
    const [cells, line]: [string[][], BigInt64Array] = [[], new BigInt64Array(1)];
    for (const row of upTo(rows.length)) {
      library.call("softmhv_sheet_row", sheet, row, line);
      while (cells.length + 1 < Number(line[0])) cells.push([]);
      cells.push(
        columns.map((_, column) =>
          library.text(library.call("softmhv_sheet_cell", sheet, row, column, null)),
        ),
      );
    }
    return { name, cells, flaws: [], answers: [] };
  });

/** Rooms are read as the command reads a file of sizes, here for one invented person. */
export const parseRooms = (
  library: Library,
  { cells }: Table,
  mostPlaces: number,
  parameters: Record<string, string>,
): Room[] =>
  within(library, (context) => {
    const text = cells
      .map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join())
      .join("\n");
    const request = context.newRequest();
    const sheet = sheetOf(context, "sheet", {
      cells: [["name"], ["Somebody"]],
      answers: [
        { row: 0, value: "header" },
        { row: 1, value: "person" },
      ],
    });
    context.set({ ...parameters, "wish-columns": "none" });
    context.run("softmhv_request_add_file", request, "sizes", context.give("file", text));
    const [, colouring] = context.apply(request, sheet);
    return upTo(library.call("softmhv_colouring_rules", colouring)).map((number) => {
      const { colour, least, most } = ruleOf(context, colouring, number);
      return {
        name: context.name("softmhv_colouring_get_colour_name", colouring, colour),
        least,
        most: Math.min(most, mostPlaces),
      };
    });
  });
