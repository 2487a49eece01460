// States the people and the rules as one request, and remembers which rule came from where.
import { Cohort, namesOf } from "./cohort";
import { messageOf, plainly } from "./files";
import { Context, Library, LibraryError, Pointer, within } from "./softmhv";
import { sheetOf, upTo } from "./tables";
import { Pair, Placement, Rule, Strength, Work, isSameName, samePair } from "./work";

/** A rule's place in the work's list, a pair from the sheet, or what stands outside both. */
export type Owner = number | Pair | keyof Work["strengths"];

export type Request = Omit<Work, "sheet" | "roll">;

interface Entry {
  owner: Owner;
  kind: string;
  argument: string | null;
  names?: string[];
}

const NO_GROUP = -1;
const WHOLE = /^\d{1,6}(\.0*)?$/;
const NUMBER = /^\W?[-+−]?[\d.,' ]*\d[\d.,]*(e[-+]?\d+)? ?\W?$/i;

/** In people without a friend. A balance is broken by many small steps at once. */
const COSTS: Record<Strength, number> = { must: Infinity, should: 1, nice: 0.25 };
const BALANCE_COSTS: Record<Strength, number> = { must: Infinity, should: 0.05, nice: 0.013 };

export function strengthOf(request: Request, owner: Owner): Strength {
  if (typeof owner === "number") return request.rules[owner]?.strength ?? "must";
  if (typeof owner === "string") return request.strengths[owner];
  const ofColumn = request.strengths[owner.kind];
  return ofColumn === "must" && request.relaxed.some((it) => samePair(it, owner))
    ? "should"
    : ofColumn;
}

function require(isMet: unknown, what: string): asserts isMet {
  if (!isMet) throw new Error(what);
}

/** Each person's cell in a column, which must be blank or fit a pattern. */
function cellsOf(
  { headings, people }: Cohort,
  heading: string,
  pattern = /^/,
  what = "",
): string[] {
  const column = headings.indexOf(heading);
  require(column >= 0, heading ? `There is no column “${heading}” any more.` : "Choose a column.");
  for (const { name, cells } of people)
    require(!cells[column] ||
      pattern.test(
        cells[column],
      ), `${name} has “${cells[column]}” for ${heading}, which is not ${what}.`);
  return people.map((it) => it.cells[column] ?? "");
}

/** What is wrong with a value, such as a newcomer's, under the rules on its column. */
export function faultOfValue(work: Work, heading: string, value: string): string {
  const kinds = work.rules.filter((rule) => rule.column === heading).map((rule) => rule.kind);
  if (!value)
    return kinds.includes("unmixed") && work.blanks === "ask"
      ? `Give their ${heading}, which may not be mixed.`
      : "";
  if (heading === work.places && !WHOLE.test(value)) return `${heading} must be a whole number.`;
  return kinds.includes("balance") && !NUMBER.test(value) ? `${heading} must be a number.` : "";
}

function sizeEntries(
  cohort: Cohort,
  { shape, slack, size, rooms, places }: Request,
): Omit<Entry, "owner">[] {
  const loads = (places ? cellsOf(cohort, places, WHOLE, "a whole number") : []).map((cell) =>
    parseInt(cell || "1"),
  );
  const entries: Omit<Entry, "owner">[] = loads.map((load, i) => ({
    kind: "loads",
    argument: String(load),
    names: [cohort.people[i]?.name ?? ""],
  }));
  const total = places ? loads.reduce((sum, load) => sum + load, 0) : cohort.people.length;
  if (shape === "count")
    return slack > 0 ? [...entries, { kind: "sizes", argument: `${slack}%` }] : entries;
  if (shape === "size")
    return [...entries, { kind: "sizes", argument: `${size.least}..${size.most}` }];
  for (const [i, { name, least, most }] of rooms.entries()) {
    require(rooms.findIndex((it) => isSameName(it.name, name)) ===
      i, `Two rooms are called “${name}”.`);
    require(least <= most, `${name} cannot have at least ${least} and at most ${most}.`);
    entries.push({
      kind: "sizes",
      argument: `${least}..${Math.min(most, Math.max(least, total))}`,
      names: [name],
    });
  }
  return entries;
}

/** Those who have left are taken out, which may leave nothing to rule on. */
function ruleEntries(
  cohort: Cohort,
  { kind, column, value, people, strength }: Rule,
): Omit<Entry, "owner">[] {
  const names = people.filter((name) => cohort.people.some((it) => it.name === name));
  const withValue = value ? `${column}=${value}` : column;
  switch (kind) {
    case "balance":
      cellsOf(cohort, column, NUMBER, "a number");
      require(value || strength !== "must", "Say how far from the overall average a group may be.");
      require(!value || /^\d*[.,]?\d+$/.test(value), "“Within” must be a number.");
      return [{ kind, argument: withValue }];
    case "not-alone":
      require(value &&
        cellsOf(cohort, column).some((it) => isSameName(it, value)), "Choose a value.");
      return [{ kind, argument: withValue }];
    case "spread":
    case "unmixed":
    case "together-by":
      require(cellsOf(cohort, column).some(Boolean), `Nobody has anything for ${column}.`);
      return [{ kind, argument: kind === "spread" ? withValue : column }];
    case "apart":
    case "together":
      require(people.length > 1, "Add at least two people.");
      return names.length > 1 ? [{ kind, argument: null, names }] : [];
  }
  require(people.length > 0, "Add at least one person.");
  if (kind === "needs") require(/^\d{1,4}$/.test(value), "Say how many friends they need.");
  else require(value, "Choose a group.");
  return names.length > 0 ? [{ kind, argument: value, names }] : [];
}

/** The cohort goes back as a tidy sheet, whose names are exact. */
function tidySheet(context: Context, { people, headings }: Cohort): Pointer {
  const wishes = upTo(Math.max(1, ...people.map((person) => person.wishes.length)));
  const roles = ["person", ...wishes.map(() => "wishes"), ...headings.map(() => "attribute")];
  const header = [...upTo(wishes.length + 1).map((i) => `#${i}`), ...headings];
  const rows = people.map((it) => [it.name, ...wishes.map((i) => it.wishes[i] ?? ""), ...it.cells]);
  const answers = [
    { row: 0, value: "header" },
    ...roles.map((value, column) => ({ column, value })),
  ];
  return sheetOf(context, "sheet", { cells: [header, ...rows], answers });
}

/** Every rule starts with a cost, so that “place” fixes nobody and a move by hand can be judged. */
function state(
  context: Context,
  cohort: Cohort,
  request: Request,
  entries: Entry[],
): [graph: Pointer, colouring: Pointer, owners: Owner[]] {
  const { library } = context;
  const handle = context.newRequest();
  context.set({
    names: "exact",
    colours: String(request.shape === "count" ? request.count : 0),
    ranked: request.ranked ? "yes" : "no",
    blanks: request.blanks,
    proportional: request.proportional ? "yes" : "no",
    "best-effort": request.bestEffort ? "yes" : "no",
  });
  for (const [i, { kind, argument, names }] of entries.entries()) {
    context.add(handle, kind, argument, names);
    if (kind === "place") context.run("softmhv_request_set_cost", handle, i, 1);
  }
  context.add(handle, "need", String(request.need));
  const [graph, colouring] = context.apply(handle, tidySheet(context, cohort));
  const owners = upTo(library.call("softmhv_colouring_rules", colouring)).map((rule) => {
    const { owner = "sizes", kind = "" } =
      entries[library.call("softmhv_request_entry_of", handle, rule)] ?? {};
    const cost = (kind === "balance" ? BALANCE_COSTS : COSTS)[strengthOf(request, owner)];
    context.run("softmhv_colouring_set_rule_cost", colouring, rule, cost);
    return owner;
  });
  return [graph, colouring, owners];
}

export class Problem {
  readonly context: Context;
  readonly graph: Pointer;
  readonly colouring: Pointer;
  /** In the order of the library's vertices, as `names` and `needs` are. */
  readonly cohort: Cohort;
  readonly names: string[];
  readonly needs: number[];
  readonly groups: string[];
  readonly owners: Owner[];
  /** What is wrong with a rule. With a refusal there is no solving. */
  readonly refusals = new Map<Owner, { message: string; isOfBlanks: boolean }>();
  private readonly numbers: Map<string, number>;

  constructor(
    readonly library: Library,
    cohort: Cohort,
    request: Request,
  ) {
    let entries = this.listEntries(cohort, request);
    this.context = new Context(library);
    try {
      let stated;
      try {
        stated = state(this.context, cohort, request, entries);
      } catch {
        entries = this.withoutRefused(cohort, request, entries);
        stated = state(this.context, cohort, this.usable(request), entries);
      }
      [this.graph, this.colouring, this.owners] = stated;
    } catch (error) {
      this.context.close();
      throw error;
    }
    this.names = namesOf(this.context, this.graph);
    this.numbers = new Map(this.names.map((name, vertex) => [name, vertex]));
    const place = (name: string): number => this.numbers.get(name) ?? 0;
    this.cohort = {
      ...cohort,
      people: cohort.people.toSorted((a, b) => place(a.name) - place(b.name)),
    };
    this.groups = upTo(library.call("softmhv_colouring_colours", this.colouring)).map((colour) =>
      this.context.name("softmhv_colouring_get_colour_name", this.colouring, colour),
    );
    const own = entries.filter((it) => it.kind === "needs");
    this.needs = this.names.map((name) =>
      Number(own.findLast((it) => it.names?.includes(name))?.argument ?? request.need),
    );
  }

  /** Those who have left are not among them. */
  vertices(people: string[]): Int32Array {
    return Int32Array.from(people.flatMap((name) => this.numbers.get(name) ?? []));
  }

  /** Returns each person's group, which is -1 for someone with none. */
  place(placement: Placement): Int32Array {
    const groupOf = new Map(placement);
    const colourOf = new Map(this.groups.map((group, colour) => [group, colour]));
    const colours = Int32Array.from(
      this.names,
      (name) => colourOf.get(groupOf.get(name) ?? "") ?? NO_GROUP,
    );
    this.context.run(
      "softmhv_colouring_set_colours",
      this.colouring,
      colours,
      BigInt(colours.length),
    );
    return colours;
  }

  private refuse(owner: Owner, error: unknown, kind = ""): void {
    const blanks =
      error instanceof LibraryError ? error.doubts.filter((it) => it.kind === "blank") : [];
    let message =
      error instanceof LibraryError
        ? plainly(error.message.replace(/^sheet:\d+: | \(sheet\)/g, ""))
        : messageOf(error);
    if (blanks.length > 0)
      message = `${blanks.map((it) => it.text).join(", ")} ${blanks.length > 1 ? "have" : "has"} no ${blanks[0]?.match}.`;
    if (kind === "place" || kind === "forbid")
      message = "There is no such group now. Choose another.";
    this.refusals.set(owner, { message, isOfBlanks: blanks.length > 0 });
  }

  private listEntries(cohort: Cohort, request: Request): Entry[] {
    const attempt = (owner: Owner, list: () => Omit<Entry, "owner">[]): Entry[] => {
      try {
        return list().map((entry) => ({ ...entry, owner }));
      } catch (error) {
        this.refuse(owner, error);
        return [];
      }
    };
    return [
      ...attempt("sizes", () => sizeEntries(cohort, request)),
      ...request.rules.flatMap((rule, owner) => attempt(owner, () => ruleEntries(cohort, rule))),
      ...cohort.pairs.map((owner) => ({
        owner,
        kind: owner.kind === "together" ? "together" : "apart",
        argument: null,
        names: owner.people,
      })),
    ];
  }

  /** While the sizes are refused, the rules are shown for one group. */
  private usable(request: Request): Request {
    return this.refusals.has("sizes") ? { ...request, shape: "count", count: 1 } : request;
  }

  /** A request fails as a whole, so each rule is tried alone to see which are at fault. */
  private withoutRefused(cohort: Cohort, request: Request, entries: Entry[]): Entry[] {
    const isKept = ({ owner }: Entry): boolean => !this.refusals.has(owner);
    for (const owner of ["sizes", ...request.rules.keys()] as const) {
      const tried = entries.filter(
        (it) => (it.owner === "sizes" || it.owner === owner) && isKept(it),
      );
      try {
        within(this.library, (context) => state(context, cohort, this.usable(request), tried));
      } catch (error) {
        this.refuse(owner, error, tried.find((it) => it.owner === owner)?.kind);
      }
    }
    return entries.filter(isKept);
  }
}
