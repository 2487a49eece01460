// Has the library read the sheet, and gives what it found as plain data that can be edited.
import { Context, Library, Pointer } from "./softmhv";
import { messageOf } from "./files";
import { MOST_PEOPLE, Person, ROLES, Role, Table, Work } from "./work";

export interface Note {
  kind: string;
  file: "sheet" | "roll";
  line: number;
  column: number;
  text: string;
  match: string;
}

export interface Cohort {
  people: Person[];
  headings: string[];
  /** From the sheet's columns of people to keep apart, or to avoid. */
  pairs: { kind: "apart" | "avoid"; people: string[] }[];
}

export interface Reading {
  cohort: Cohort | null;
  error: string;
  columns: { heading: string; role: Role }[];
  notes: Note[];
  warnings: string[];
}

export const upTo = (count: number): number[] => [...Array(count).keys()];

export function readWishes(
  context: Context,
  sheet: string,
  roll: string | null,
): [Pointer, Pointer] {
  const [graph, colouring] = [new Int32Array(1), new Int32Array(1)];
  context.run(
    "softmhv_read_wishes",
    context.give("sheet", sheet),
    roll && context.give("roll", roll),
    null,
    graph,
    colouring,
  );
  return [
    context.own("softmhv_graph_free", graph[0]),
    context.own("softmhv_colouring_free", colouring[0]),
  ];
}

export function ruleOf(
  context: Context,
  colouring: Pointer,
  rule: number,
): { kind: string; members: number[] } {
  const [kind, count] = [new Int32Array(1), new Int32Array(1)];
  context.run("softmhv_colouring_get_rule", colouring, rule, kind, null, null, null, null, count);
  const members = new Int32Array(count[0] ?? 0);
  context.run(
    "softmhv_colouring_get_rule_members",
    colouring,
    rule,
    members,
    BigInt(members.length),
  );
  return { kind: context.library.text(kind[0]), members: [...members] };
}

function notesOf(context: Context): Note[] {
  const notes: Note[] = [];
  const [file, column, text, match] = upTo(4).map(() => new Int32Array(1)) as [
    Int32Array,
    Int32Array,
    Int32Array,
    Int32Array,
  ];
  const line = new BigInt64Array(1);
  for (
    let kind;
    (kind = context.ask("softmhv_context_note", notes.length, file, line, column, text, match));
  )
    notes.push({
      kind: context.library.text(kind),
      file: context.library.text(file[0]) === "roll" ? "roll" : "sheet",
      line: Number(line[0]),
      column: column[0] ?? 0,
      text: context.library.text(text[0]),
      match: context.library.text(match[0]),
    });
  return notes;
}

/** The first wish first. */
function wishesOf(context: Context, graph: Pointer, vertex: number): number[] {
  const [start, degree] = [new Int32Array(1), new Int32Array(1)];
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
  const count = library.call("softmhv_graph_vertices", graph);
  if (count > MOST_PEOPLE)
    throw new Error(`It has ${count} people, and this page takes up to ${MOST_PEOPLE}.`);
  const names = namesOf(context, graph);
  const named = (vertices: number[]): string[] => vertices.map((vertex) => names[vertex] ?? "");
  const cell = (column: number, vertex: number): Pointer =>
    library.call("softmhv_colouring_cell", colouring, column, vertex);
  const headings: string[] = [];
  while (cell(headings.length, -1)) headings.push(library.text(cell(headings.length, -1)));
  return {
    headings,
    people: names.map((name, vertex) => ({
      name,
      cells: headings.map((_, column) => library.text(cell(column, vertex))),
      wishes: named(wishesOf(context, graph, vertex)),
    })),
    pairs: upTo(library.call("softmhv_colouring_rules", colouring)).map((number) => {
      const { kind, members } = ruleOf(context, colouring, number);
      return { kind: kind === "avoid" ? "avoid" : "apart", people: named(members) };
    }),
  };
}

function chooseColumns(context: Context, roles: Role[]): void {
  const having = (role: Role): number[] =>
    upTo(roles.length)
      .filter((i) => roles[i] === role)
      .map((i) => i + 1);
  if (having("person").length === 0) throw new Error("One column must hold the person’s name.");
  context.set({
    "wishes-columns": [having("person").join("+"), ...having("wish")].join(),
    "avoid-columns": having("avoid").join() || "auto",
    "apart-columns": having("apart").join() || "auto",
  });
}

export function read(
  library: Library,
  work: Pick<Work, "sheet" | "roll" | "roles" | "lastRowCounts">,
): Reading {
  const context = new Context(library);
  let cohort = null;
  let error = "";
  try {
    context.set({
      colours: "1",
      ranked: "yes",
      unknown: "note",
      repeats: work.lastRowCounts ? "last" : "refuse",
    });
    if (work.roles.length > 0) chooseColumns(context, work.roles);
    if (work.sheet)
      cohort = cohortOf(context, ...readWishes(context, work.sheet.text, work.roll?.text ?? null));
  } catch (failure) {
    error = messageOf(failure);
  }
  const notes = notesOf(context);
  context.close();
  const columns: Reading["columns"] = [];
  for (const { kind, file, column, text } of notes)
    if (file === "sheet" && (kind === "alias" || ROLES.includes(kind as Role)))
      columns[column - 1] = {
        heading: text,
        role: kind === "alias" ? "attribute" : (kind as Role),
      };
  return { cohort, error, columns, notes, warnings: context.warnings };
}

/** With those who have come and gone since the sheet was filled in. */
export function withChanges(
  cohort: Cohort,
  { added, removed }: Pick<Work, "added" | "removed">,
): Cohort {
  const newcomers = added.map(({ name, cells, wishes }) => ({
    name,
    wishes,
    cells: cohort.headings.map((heading) => new Map(cells).get(heading) ?? ""),
  }));
  const everyone = new Map([...newcomers, ...cohort.people].map((person) => [person.name, person]));
  const present = [...cohort.people, ...newcomers].filter(
    (it) => everyone.get(it.name) === it && !removed.includes(it.name),
  );
  const names = new Set(present.map((person) => person.name));
  return {
    ...cohort,
    people: present.map((it) => ({ ...it, wishes: it.wishes.filter((name) => names.has(name)) })),
  };
}

/** Writes a name in place of what was typed. Null if that cannot be found as it was read. */
export function corrected(table: Table, note: Note, name: string): Table | null {
  const lines = table.text.split(/(?<=\n|\r(?!\n))/);
  const rest = lines.splice(note.line - 1).join("");
  const typed = note.text
    .replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")
    .replace(/\s+/g, "\\s+")
    .replaceAll('"', '"+');
  // What stands alone comes first, lest “Ann” be found in “Ann Lee”.
  const [alone, word] = [" ?", ""].map((gap) =>
    new RegExp(`(?<![\\p{L}\\p{N}]${gap})${typed}(?!${gap}[\\p{L}\\p{N}])`, "u").exec(rest),
  );
  const found = alone && !/[\r\n]/.test(rest.slice(0, alone.index)) ? alone : word;
  if (!found) return null;
  const safe = name.replace(/[,;|"\t]/g, " ");
  return {
    ...table,
    text:
      lines.join("") +
      rest.slice(0, found.index) +
      safe +
      rest.slice(found.index + found[0].length),
  };
}
