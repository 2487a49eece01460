// Puts the people and the rules to the library, and remembers which of its rules came from where.
import { Cohort, namesOf, readWishes, upTo } from "./cohort";
import { asCsv, messageOf } from "./files";
import { Context, Library, Pointer } from "./softmhv";
import { Placement, Rule, Strength, Work } from "./work";

/** A rule's place in the work's list, or one of the rules that stand outside it. */
export type Owner = number | keyof Work["strengths"];

export type Request = Omit<Work, "sheet" | "roll">;

const NO_GROUP = -1;

/** In people without a friend. A balance is broken by many small steps at once. */
const COSTS: Record<Strength, number> = { must: Infinity, should: 1, nice: 0.25 };
const BALANCE_STEP = 0.05;

export class Problem {
  readonly context: Context;
  readonly graph: Pointer;
  readonly colouring: Pointer;
  /** In the order of the library's vertices, as `names` is. */
  readonly cohort: Cohort;
  readonly names: string[];
  readonly groups: string[] = [];
  readonly owners: Owner[] = [];
  /** What the library refused, or warned of. With a refusal there is no solving. */
  readonly refusals = new Map<Owner, string>();
  readonly warnings = new Map<Owner, string>();
  private readonly numbers: Map<string, number>;

  constructor(
    readonly library: Library,
    cohort: Cohort,
    request: Request,
  ) {
    this.context = new Context(library);
    try {
      [this.graph, this.colouring] = this.load(cohort, request);
      this.names = namesOf(this.context, this.graph);
      this.numbers = new Map(this.names.map((name, vertex) => [name, vertex]));
      this.cohort = { ...cohort, people: [] };
      for (const person of cohort.people) {
        const vertex = this.numbers.get(person.name);
        if (vertex === undefined) throw new Error(`“${person.name}” cannot be read as a name.`);
        this.cohort.people[vertex] = person;
      }
    } catch (error) {
      this.context.close();
      throw error;
    }
    this.attempt("sizes", COSTS[request.strengths.sizes], () => this.addSizes(request));
    for (const colour of upTo(library.call("softmhv_colouring_colours", this.colouring)))
      this.groups.push(
        this.context.name("softmhv_colouring_get_colour_name", this.colouring, colour),
      );
    const needs = new Int32Array(this.names.length).fill(request.need);
    request.rules.forEach((rule, owner) => {
      const cost = COSTS[rule.strength] * (rule.kind === "balance" ? BALANCE_STEP : 1);
      this.attempt(owner, Math.round(cost * 1000) / 1000, () => this.addRule(rule, needs));
    });
    this.context.run("softmhv_colouring_set_needs", this.colouring, needs, BigInt(needs.length));
    for (const { kind, people } of cohort.pairs)
      this.attempt(kind, COSTS[request.strengths[kind]], () => this.addAmong("apart", people));
  }

  /** Those who have left are not among them. */
  vertices(people: string[]): Int32Array {
    return Int32Array.from(people.flatMap((name) => this.numbers.get(name) ?? []));
  }

  add(kind: string, argument: string | null, vertices: Int32Array | null = null): void {
    this.context.run(
      "softmhv_add_rules",
      kind,
      argument,
      vertices,
      BigInt(vertices?.length ?? 0),
      this.graph,
      this.colouring,
    );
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

  private load({ people, headings }: Cohort, request: Request): [Pointer, Pointer] {
    const width = Math.max(1, ...people.map((person) => person.wishes.length));
    this.context.set({
      header: "yes",
      "wishes-columns": upTo(width + 1)
        .map((column) => column + 1)
        .join(),
      colours: String(request.shape === "count" ? request.count : 0),
      "open-colours": "yes",
      ranked: request.ranked ? "yes" : "no",
      "tie-break": request.ranked ? "weights" : "edges",
      proportional: request.proportional ? "yes" : "no",
      "best-effort": request.bestEffort ? "yes" : "no",
    });
    // The cohort goes back as a tidy sheet, with its other columns after the wishes.
    const sheet = people.map((it) => [
      it.name,
      ...upTo(width).map((i) => it.wishes[i] ?? ""),
      ...it.cells,
    ]);
    return readWishes(
      this.context,
      asCsv([[...upTo(width + 1).map((i) => `#${i}`), ...headings], ...sheet]),
      null,
    );
  }

  private attempt(owner: Owner, cost: number, add: () => void): void {
    this.context.warnings.length = 0;
    try {
      add();
    } catch (error) {
      this.refusals.set(owner, messageOf(error));
    }
    if (this.context.warnings[0]) this.warnings.set(owner, this.context.warnings[0]);
    while (this.owners.length < this.library.call("softmhv_colouring_rules", this.colouring))
      this.context.run(
        "softmhv_colouring_set_rule_cost",
        this.colouring,
        this.owners.push(owner) - 1,
        cost,
      );
  }

  private readRules(kind: string, rows: (string | number)[][]): void {
    this.context.run(
      "softmhv_read_rules",
      kind,
      this.context.give(kind, asCsv(rows)),
      this.graph,
      this.colouring,
    );
  }

  private addSizes({ shape, size, rooms, places }: Request): void {
    const column = this.cohort.headings.indexOf(places);
    if (places)
      this.readRules("loads", [
        ["vertex", "load"],
        ...this.cohort.people.map((it) => [it.name, it.cells[column] || 1]),
      ]);
    if (shape === "rooms")
      this.readRules("sizes", [
        ["colour", "least", "most"],
        ...rooms.map((it) => [it.name, it.least, it.most]),
      ]);
    else
      this.add(
        "sizes",
        shape === "count" ? (places ? "5%" : "even") : `${size.least}..${size.most}`,
      );
  }

  private addAmong(kind: string, people: string[]): void {
    const vertices = this.vertices(people);
    if (vertices.length > 1) this.add(kind, null, vertices);
  }

  private addRule({ kind, column, value, people, strength }: Rule, needs: Int32Array): void {
    const require = (isMet: boolean, what: string): void => {
      if (!isMet) throw new Error(what);
    };
    switch (kind) {
      case "spread":
        this.context.set({ "spread-slack": value || "0" });
        return this.add(kind, column);
      case "balance":
        require(value !== "" ||
          strength !== "must", "Say how far from the overall average a group may be.");
        return this.add(kind, value ? `${column}=${value}` : column);
      case "not-alone":
        require(value !== "", "Choose a value.");
        return this.add(kind, `${column}=${value}`);
      case "unmixed":
      case "together-by":
        return this.add(kind, column);
      case "apart":
      case "together":
        require(people.length > 1, "Add at least two people.");
        return this.addAmong(kind, people);
    }
    require(people.length > 0, "Add at least one person.");
    const vertices = this.vertices(people).sort();
    if (kind === "needs") {
      require(/^\d{1,4}$/.test(value), "Say how many friends they need.");
      return vertices.forEach((vertex) => (needs[vertex] = Number(value)));
    }
    require(this.groups.includes(value), "Choose a group.");
    const count = kind === "place" ? vertices.length : 0;
    this.context.run(
      "softmhv_colouring_add_quota",
      this.colouring,
      `who is in ${value}`,
      vertices,
      BigInt(vertices.length),
      this.groups.indexOf(value),
      count,
      count,
    );
  }
}
