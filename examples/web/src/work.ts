// Everything that the user has brought and decided, as plain data. This is also the saved file.

export const MOST_PEOPLE = 2000;
export const MOST_FILE_BYTES = 5_000_000;

export const ROLES = [
  "person",
  "wishes",
  "avoid",
  "apart",
  "together",
  "attribute",
  "other",
] as const;
export const STRENGTHS = ["must", "should", "nice"] as const;
export const COLUMN_RULES = ["spread", "balance", "not-alone", "unmixed", "together-by"] as const;
export const PEOPLE_RULES = ["apart", "together", "forbid", "place", "needs"] as const;

export type Role = (typeof ROLES)[number];
export type Strength = (typeof STRENGTHS)[number];

/** What the user has said of a row, of a column, of the cell where they meet, or of the whole table. */
export interface Answer {
  row?: number;
  column?: number;
  /** A role, the text that a cell is read as, or one of TABLE_ANSWERS. */
  value: string;
}

export const TABLE_ANSWERS = { lastRow: "last row", noWishes: "no wishes" } as const;

export interface Table {
  name: string;
  /** As they came. Row r is line r + 1 of the file. */
  cells: string[][];
  /** The cells of a workbook that show an error, or a formula with no value. */
  flaws: [row: number, column: number][];
  answers: Answer[];
}

export type Slot = "sheet" | "roll";

/** Two people whom a column of the sheet parts or joins. */
export interface Pair {
  kind: "apart" | "avoid" | "together";
  people: string[];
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
  /** The roll's columns have yet to get the rules that spread them. */
  isRollNew: boolean;
  /** Everyone on the sheet or roll that this one has replaced, until groups are next formed. */
  earlier: string[];
  added: Newcomer[];
  removed: string[];
  shape: "count" | "size" | "rooms";
  count: number;
  /** How far, in per cent, one of so many groups may be from an even share. */
  slack: number;
  size: { least: number; most: number };
  rooms: Room[];
  /** The column that says how many places each takes, or "" for one each. */
  places: string;
  need: number;
  ranked: boolean;
  proportional: boolean;
  bestEffort: boolean;
  /** What a blank means in a column that may not be mixed. */
  blanks: "ask" | "any" | "value";
  /** Of the sizes, and of the sheet's own columns of people. */
  strengths: Record<"sizes" | Pair["kind"], Strength>;
  /** Pairs that are only a “should”, though their column is a “must”. */
  relaxed: Pair[];
  rules: Rule[];
  placement: Placement;
  pinned: string[];
  handoutColumns: string[];
}

export const NEW_WORK: Work = {
  sheet: null,
  roll: null,
  isRollNew: false,
  earlier: [],
  added: [],
  removed: [],
  shape: "count",
  count: 4,
  slack: 0,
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
  blanks: "ask",
  strengths: { sizes: "must", apart: "must", avoid: "should", together: "must" },
  relaxed: [],
  rules: [],
  placement: [],
  pinned: [],
  handoutColumns: [],
};

export const toggled = (list: string[], item: string): string[] =>
  list.includes(item) ? list.filter((other) => other !== item) : [...list, item];

/** As the command does, it spreads those of the roll's columns that have no other rule. */
export function withSpreads({ rules, places }: Work, columns: string[]): Rule[] {
  const added = columns
    .filter((column) => column !== places && !rules.some((rule) => rule.column === column))
    .map((column): Rule => ({ kind: "spread", strength: "must", column, value: "", people: [] }));
  return [...rules, ...added];
}

export const samePair = (one: Pair, other: Pair): boolean =>
  one.kind === other.kind && one.people.every((name) => other.people.includes(name));

/** Carries a person's group, pin and rules over to a new spelling. */
export function renamePerson(work: Work, before: string, now: string): Partial<Work> {
  const spelt = (name: string): string => (name === before ? now : name);
  const withPeople = <T extends { people: string[] }>(it: T): T => ({
    ...it,
    people: it.people.map(spelt),
  });
  return {
    earlier: work.earlier.map(spelt),
    placement: work.placement
      .filter(([name]) => name !== now || now === before)
      .map(([name, group]) => [spelt(name), group]),
    pinned: work.pinned.map(spelt),
    rules: work.rules.map(withPeople),
    relaxed: work.relaxed.map(withPeople),
    added: work.added.map((it) => ({ ...it, name: spelt(it.name), wishes: it.wishes.map(spelt) })),
  };
}

/** Its people and its rules go with it. */
export function renameRoom(work: Work, before: string, now: string): Partial<Work> {
  const spelt = (name: string): string => (name === before ? now : name);
  const namesRoom = (rule: Rule): boolean => rule.kind === "forbid" || rule.kind === "place";
  return {
    rooms: work.rooms.map((room) => ({ ...room, name: spelt(room.name) })),
    placement: work.placement.map(([name, group]) => [name, spelt(group)]),
    rules: work.rules.map((rule) =>
      namesRoom(rule) ? { ...rule, value: spelt(rule.value) } : rule,
    ),
  };
}

export const isSameName = (one: string, other: string): boolean =>
  one.localeCompare(other, undefined, { sensitivity: "accent" }) === 0;
