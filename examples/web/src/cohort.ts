// Has the library read the sheet and the roll, and gives what it found as plain data.
import { messageOf, plainly } from "./files";
import { ruleOf } from "./rules";
import { Context, Doubt, Library, Pointer, slot, within } from "./softmhv";
import { Layout, columnsWith, layoutOf, nameIn, sheetOf, upTo } from "./tables";
import {
  MOST_PEOPLE,
  Newcomer,
  Pair,
  Person,
  Slot,
  TABLE_ANSWERS,
  Table,
  Work,
  isSameName,
} from "./work";

export interface Cohort {
  people: Person[];
  headings: string[];
  pairs: Pair[];
  /** The headings of the columns that the library spreads unasked. */
  spreads: string[];
}

export interface Reading {
  /** Null while there is a doubt or an error. */
  cohort: Cohort | null;
  error: string;
  layouts: Record<Slot, Layout>;
  /** Their `file` is a slot. */
  doubts: Doubt[];
  /** Names that were spelt another way, but recognised. */
  loose: { typed: string; person: string }[];
  /** Of the rows that are surely people, and of the newcomers. */
  names: string[];
}

type Sources = Pick<Work, "sheet" | "roll" | "added">;

/** The first wish first. */
function wishesOf(context: Context, graph: Pointer, vertex: number): number[] {
  const [start, degree] = [slot(), slot()];
  context.run("softmhv_graph_get_neighbours", graph, vertex, start, degree);
  const named = [...new Int32Array(context.library.memory, start[0], degree[0])];
  const weights = new Float64Array(named.length);
  context.run("softmhv_graph_get_weights", graph, vertex, weights, BigInt(named.length));
  return upTo(named.length)
    .sort((a, b) => (weights[b] ?? 0) - (weights[a] ?? 0))
    .map((place) => named[place] ?? 0);
}

export const namesOf = (context: Context, graph: Pointer): string[] =>
  upTo(context.library.call("softmhv_graph_vertices", graph)).map((vertex) =>
    context.name("softmhv_graph_get_vertex_name", graph, vertex),
  );

function cohortOf(context: Context, graph: Pointer, colouring: Pointer): Cohort {
  const { library } = context;
  const names = namesOf(context, graph);
  const named = (vertices: number[]): string[] => vertices.map((vertex) => names[vertex] ?? "");
  const cell = (column: number, vertex: number): Pointer =>
    library.call("softmhv_colouring_cell", colouring, column, vertex);
  const headings: string[] = [];
  for (let heading; (heading = library.text(cell(headings.length, -1)));)
    headings.push(headings.includes(heading) ? `${heading} (${headings.length + 1})` : heading);
  const rules = upTo(library.call("softmhv_colouring_rules", colouring)).map((number) =>
    ruleOf(context, colouring, number),
  );
  return {
    headings,
    spreads: headings.filter((_, i) => rules.some((it) => it.kind === "spread" && it.column === i)),
    people: names.map((name, vertex) => ({
      name,
      cells: headings.map((_, column) => library.text(cell(column, vertex))),
      wishes: named(wishesOf(context, graph, vertex)),
    })),
    pairs: rules
      .filter(({ kind }) => ["apart", "avoid", "together"].includes(kind))
      .map(({ kind, members }) => ({ kind: kind as Pair["kind"], people: named(members) })),
  };
}

export function looseNames(context: Context): Reading["loose"] {
  const [found, text, match]: [Reading["loose"], Int32Array, Int32Array] = [[], slot(), slot()];
  for (
    let i = 0, kind;
    (kind = context.ask("softmhv_context_note", i, null, null, null, text, match));
    i++
  )
    if (context.library.text(kind) === "loose")
      found.push({ typed: context.library.text(text[0]), person: context.library.text(match[0]) });
  return found;
}

const namesIn = (table: Table | null, layout: Layout): string[] =>
  table
    ? upTo(table.cells.length)
        .filter((row) => layout.rows[row] === "person")
        .map((row) => nameIn(table, layout, row))
    : [];

/** A newcomer is one more row, so that the library reads their details as it does the others'. */
function withRows(table: Table | null, layout: Layout, added: Newcomer[]): Table | null {
  const [present, [first]] = [namesIn(table, layout), columnsWith(layout, "person")];
  const rows = added
    .filter(({ name }) => !present.some((other) => isSameName(name, other)))
    .map(({ name, cells }) =>
      layout.columns.map(({ heading }, i) =>
        i === first ? name : (new Map(cells).get(heading || String(i + 1)) ?? ""),
      ),
    );
  return (
    table && {
      ...table,
      cells: [...table.cells, ...rows],
      answers: [
        ...table.answers,
        ...columnsWith(layout, "person").map((column) => ({ column, value: "person" })),
        ...rows.map((_, i) => ({ row: table.cells.length + i, value: "person" })),
      ],
    }
  );
}

function flawsOf(file: Slot, table: Table | null, layout: Layout): Doubt[] {
  const isAnswered = (row: number, column: number): boolean =>
    table?.answers.some((it) => it.row === row && it.column === column) ?? false;
  return (table?.flaws ?? [])
    .filter(
      ([row, column]) =>
        !isAnswered(row, column) && !["skipped", "title"].includes(layout.rows[row] ?? ""),
    )
    .map(([row, column]) => ({
      kind: "flaw",
      file,
      line: row + 1,
      column: column + 1,
      text: "",
      match: "",
      question: "",
      answers: [],
    }));
}

function readOnce(context: Context, { sheet, roll }: Sources): Reading {
  const says = (value: string): boolean =>
    sheet?.answers.some(
      (it) => it.row === undefined && it.column === undefined && it.value === value,
    ) ?? false;
  context.set({
    colours: "1",
    ranked: "yes",
    repeats: says(TABLE_ANSWERS.lastRow) ? "last" : "refuse",
    "wish-columns": says(TABLE_ANSWERS.noWishes) ? "none" : "auto",
  });
  const handles: Record<Slot, Pointer | null> = { sheet: null, roll: null };
  const found: Omit<Reading, "layouts" | "names"> = {
    cohort: null,
    error: "",
    doubts: [],
    loose: [],
  };
  try {
    handles.sheet = sheet && sheetOf(context, "sheet", sheet);
    handles.roll = roll && sheetOf(context, "roll", roll);
    const people = slot();
    if (sheet) context.run("softmhv_sheet_inspect", handles.sheet, handles.roll, people);
    if (Number(people[0]) > MOST_PEOPLE)
      throw new Error(`It has ${people[0]} people, and this page takes up to ${MOST_PEOPLE}.`);
    [found.doubts, found.loose] = [context.doubts(), looseNames(context)];
    if (sheet && found.doubts.length === 0)
      found.cohort = cohortOf(
        context,
        ...context.apply(context.newRequest(), handles.sheet, handles.roll),
      );
  } catch (failure) {
    found.error = plainly(messageOf(failure));
  }
  const layouts = {
    sheet: layoutOf(context.library, handles.sheet),
    roll: layoutOf(context.library, handles.roll),
  };
  const doubts = [
    ...flawsOf("sheet", sheet, layouts.sheet),
    ...flawsOf("roll", roll, layouts.roll),
    ...found.doubts,
  ];
  const listed = namesIn(roll, layouts.roll);
  return {
    ...found,
    cohort: doubts.length > 0 ? null : found.cohort,
    doubts,
    layouts,
    names: listed.length > 0 ? listed : namesIn(sheet, layouts.sheet),
  };
}

export function read(library: Library, sources: Sources): Reading {
  const plain = within(library, (context) => readOnce(context, sources));
  const { added } = sources;
  if (added.length === 0 || plain.error) return plain;
  const sheet = withRows(sources.sheet, plain.layouts.sheet, added);
  const roll = withRows(sources.roll, plain.layouts.roll, added);
  return within(library, (context) => readOnce(context, { sheet, roll, added }));
}

/** With the newcomers' wishes, and without those who have been removed. */
export function withChanges(
  cohort: Cohort,
  { added, removed }: Pick<Work, "added" | "removed">,
): Cohort {
  const present = cohort.people.filter((it) => !removed.includes(it.name));
  const names = new Set(present.map((person) => person.name));
  const wishesOfNewcomer = new Map(added.map((it) => [it.name, it.wishes]));
  return {
    ...cohort,
    pairs: cohort.pairs.filter((pair) => pair.people.every((name) => names.has(name))),
    people: present.map((it) => ({
      ...it,
      wishes: (it.wishes.length > 0 ? it.wishes : (wishesOfNewcomer.get(it.name) ?? [])).filter(
        (name) => names.has(name),
      ),
    })),
  };
}
