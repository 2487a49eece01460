// Everything that the user has brought and decided, as plain data. This is also the saved file.

export const MOST_PEOPLE = 2000;
export const MOST_FILE_BYTES = 5_000_000;

const FORMAT = "softmhv-groups";
const VERSION = 1;

export const ROLES = ["person", "wish", "avoid", "apart", "attribute"] as const;
export const STRENGTHS = ["must", "should", "nice"] as const;
export const COLUMN_RULES = ["spread", "balance", "not-alone", "unmixed", "together-by"] as const;
export const PEOPLE_RULES = ["apart", "together", "forbid", "place", "needs"] as const;

export type Role = (typeof ROLES)[number];
export type Strength = (typeof STRENGTHS)[number];

export interface Table {
  name: string;
  text: string;
}

export interface Rule {
  kind: (typeof COLUMN_RULES)[number] | (typeof PEOPLE_RULES)[number];
  strength: Strength;
  column: string;
  /** The value that is not left alone, the distance of a mean, a spread's slack, a group or a need. */
  value: string;
  people: string[];
}

export interface Person {
  name: string;
  cells: string[];
  wishes: string[];
}

export interface Newcomer {
  name: string;
  cells: [heading: string, value: string][];
  wishes: string[];
}

export interface Room {
  name: string;
  least: number;
  most: number;
}

export type Placement = [person: string, group: string][];

export interface Work {
  sheet: Table | null;
  roll: Table | null;
  /** By column of the sheet. If it is empty, the library chooses. */
  roles: Role[];
  lastRowCounts: boolean;
  /** Doubtful names that the user has let stand. */
  settled: string[];
  added: Newcomer[];
  removed: string[];
  shape: "count" | "size" | "rooms";
  count: number;
  size: { least: number; most: number };
  rooms: Room[];
  /** The column that says how many places each takes, or "" for one each. */
  places: string;
  need: number;
  ranked: boolean;
  proportional: boolean;
  bestEffort: boolean;
  /** Of the sizes, and of the sheet's own columns of people to keep apart and to avoid. */
  strengths: { sizes: Strength; apart: Strength; avoid: Strength };
  rules: Rule[];
  placement: Placement;
  pinned: string[];
  handoutColumns: string[];
}

export const NEW_WORK: Work = {
  sheet: null,
  roll: null,
  roles: [],
  lastRowCounts: false,
  settled: [],
  added: [],
  removed: [],
  shape: "count",
  count: 4,
  size: { least: 4, most: 6 },
  rooms: [
    { name: "Room 1", least: 0, most: 12 },
    { name: "Room 2", least: 0, most: 12 },
  ],
  places: "",
  need: 1,
  ranked: false,
  proportional: false,
  bestEffort: false,
  strengths: { sizes: "must", apart: "must", avoid: "should" },
  rules: [],
  placement: [],
  pinned: [],
  handoutColumns: [],
};

type Test = (value: unknown) => boolean;

const text: Test = (it) => typeof it === "string";
const flag: Test = (it) => typeof it === "boolean";
const whole: Test = (it) => Number.isSafeInteger(it);
const oneOf =
  (choices: readonly string[]): Test =>
  (it) =>
    choices.includes(it as string);
const listOf =
  (test: Test): Test =>
  (it) =>
    Array.isArray(it) && it.every(test);
const pair: Test = (it) => listOf(text)(it) && (it as string[]).length === 2;
const record =
  (tests: Record<string, Test>): Test =>
  (it) =>
    typeof it === "object" &&
    it !== null &&
    Object.entries(tests).every(([key, test]) => test(Reflect.get(it, key)));
const table: Test = (it) => it === null || record({ name: text, text })(it);
const strength = oneOf(STRENGTHS);

const TESTS: Record<keyof Work, Test> = {
  sheet: table,
  roll: table,
  roles: listOf(oneOf(ROLES)),
  lastRowCounts: flag,
  settled: listOf(text),
  added: listOf(record({ name: text, cells: listOf(pair), wishes: listOf(text) })),
  removed: listOf(text),
  shape: oneOf(["count", "size", "rooms"]),
  count: whole,
  size: record({ least: whole, most: whole }),
  rooms: listOf(record({ name: text, least: whole, most: whole })),
  places: text,
  need: whole,
  ranked: flag,
  proportional: flag,
  bestEffort: flag,
  strengths: record({ sizes: strength, apart: strength, avoid: strength }),
  rules: listOf(
    record({
      kind: oneOf([...COLUMN_RULES, ...PEOPLE_RULES]),
      strength,
      column: text,
      value: text,
      people: listOf(text),
    }),
  ),
  placement: listOf(pair),
  pinned: listOf(text),
  handoutColumns: listOf(text),
};

export const saveWork = (work: Work): string =>
  JSON.stringify({ format: FORMAT, version: VERSION, work });

export function openWork(saved: string): Work {
  let file: { format?: unknown; version?: unknown; work?: unknown } | null;
  try {
    file = JSON.parse(saved);
  } catch {
    throw new Error("It is damaged, or was not saved by this page.");
  }
  if (file?.format !== FORMAT) throw new Error("It was not saved by this page.");
  if (file.version !== VERSION) throw new Error("It was saved by a newer version of this page.");
  const wrong = Object.entries(TESTS).find(([key, test]) => !record({ [key]: test })(file.work));
  if (wrong) throw new Error(`It is damaged, in the part called “${wrong[0]}”.`);
  return file.work as Work;
}

export const toggled = (list: string[], item: string): string[] =>
  list.includes(item) ? list.filter((other) => other !== item) : [...list, item];
