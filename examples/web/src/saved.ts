// Work as a file: writing it, and checking and upgrading what is opened.
import { FirstVersion, upgrade } from "./first-version";
import { Library } from "./softmhv";
import { COLUMN_RULES, PEOPLE_RULES, STRENGTHS, Work } from "./work";

const FORMAT = "softmhv-groups";
const VERSION = 2;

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
const orNone =
  (test: Test): Test =>
  (it) =>
    it === null || it === undefined || test(it);
const answer = record({ row: orNone(whole), column: orNone(whole), value: text });
const table = orNone(
  record({
    name: text,
    cells: listOf(listOf(text)),
    flaws: listOf(listOf(whole)),
    answers: listOf(answer),
  }),
);
const strength = oneOf(STRENGTHS);

const SHARED_TESTS = {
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

const TESTS: Record<keyof Work, Test> = {
  ...SHARED_TESTS,
  sheet: table,
  roll: table,
  isRollNew: orNone(flag),
  slack: orNone(whole),
  earlier: listOf(text),
  blanks: oneOf(["ask", "any", "value"]),
  strengths: record({ sizes: strength, apart: strength, avoid: strength, together: strength }),
  relaxed: listOf(record({ kind: oneOf(["apart", "avoid", "together"]), people: pair })),
};

const FIRST_TESTS: Record<keyof FirstVersion, Test> = {
  ...SHARED_TESTS,
  sheet: orNone(record({ name: text, text })),
  roll: orNone(record({ name: text, text })),
  roles: listOf(text),
  lastRowCounts: flag,
  settled: listOf(text),
  strengths: record({ sizes: strength, apart: strength, avoid: strength }),
};

export const saveWork = (work: Work): string =>
  JSON.stringify({ format: FORMAT, version: VERSION, work });

export function openWork(library: Library, saved: string): Work {
  let file: { format?: unknown; version?: unknown; work?: unknown } | null;
  try {
    file = JSON.parse(saved);
  } catch {
    throw new Error("It is damaged, or was not saved by this page.");
  }
  if (file?.format !== FORMAT) throw new Error("It was not saved by this page.");
  const isFirst = file.version === 1;
  if (!isFirst && file.version !== VERSION)
    throw new Error("It was saved by a newer version of this page.");
  const wrong = Object.entries(isFirst ? FIRST_TESTS : TESTS).find(
    ([key, test]) => !record({ [key]: test })(file.work),
  );
  if (wrong) throw new Error(`It is damaged, in the part called “${wrong[0]}”.`);
  // Work that gives no slack was made with 5% for places, and none for heads.
  const work = {
    isRollNew: false,
    slack: (file.work as Work).places ? 5 : 0,
    ...(file.work as object),
  };
  return isFirst ? upgrade(library, work as unknown as FirstVersion) : (work as Work);
}
