// Upgrades work in version 1 of the format. That held each table as text, and answers by their words.
import { Reading, read } from "./cohort";
import { familyOf, replacing } from "./settling";
import { Doubt, Library } from "./softmhv";
import { answered, parseTable } from "./tables";
import { Answer, NEW_WORK, Slot, Strength, TABLE_ANSWERS, Table, Work } from "./work";

export type FirstVersion = Omit<
  Work,
  Slot | "earlier" | "isRollNew" | "slack" | "blanks" | "relaxed" | "strengths"
> &
  Record<Slot, { name: string; text: string } | null> & {
    /** By column of the sheet, or empty if the library chose. */
    roles: string[];
    lastRowCounts: boolean;
    /** Names with no row that were let stand: as people, unless they were removed or no names. */
    settled: string[];
    strengths: Record<"sizes" | "apart" | "avoid", Strength>;
  };

/** An answer can bring another doubt to light. */
const MOST_READINGS = 4;

/** What version 1 did in place of asking. What its work does not show is left to the user. */
function settle(old: FirstVersion, work: Work, reading: Reading, doubt: Doubt): void {
  const slot = doubt.file === "roll" ? "roll" : "sheet";
  const [table, layout] = [work[slot] as Table, reading.layouts[slot]];
  const answer = (answers: Answer[]): unknown => (work[slot] = answered(table, answers));
  const wasPlaced = old.placement.some(([name]) => name === doubt.text);
  const isShown = old.placement.length > 0;
  if (doubt.kind === "column" && old.roles.length > 0)
    answer(familyOf(doubt, layout).map((column) => ({ column, value: "other" })));
  if (["row", "header"].includes(doubt.kind) && isShown)
    answer([{ row: doubt.line - 1, value: wasPlaced ? "person" : "skipped" }]);
  if (!["unknown", "ambiguous"].includes(doubt.kind) || !old.settled.includes(doubt.text)) return;
  const couldBeAdded = !old.roll && doubt.answers.some((it) => it.value === "add");
  if (old.removed.includes(doubt.text) || !(isShown ? wasPlaced : couldBeAdded))
    answer(replacing(table, layout, doubt, ""));
  else if (!work.added.some((it) => it.name === doubt.text))
    work.added = [...work.added, { name: doubt.text, cells: [], wishes: [] }];
}

export function upgrade(library: Library, old: FirstVersion): Work {
  const { roles, lastRowCounts, settled, ...same } = old;
  const [sheet = null, roll = null] = [old.sheet, old.roll].map(
    (it) => it && parseTable(library, it.name, it.text),
  );
  const answers: Answer[] = [
    ...roles.flatMap((role, column) =>
      role === "attribute" ? [] : [{ column, value: role === "wish" ? "wishes" : role }],
    ),
    ...(lastRowCounts ? [{ value: TABLE_ANSWERS.lastRow }] : []),
  ];
  const work: Work = {
    ...NEW_WORK,
    ...same,
    sheet: sheet && answered(sheet, answers),
    roll,
    blanks: "any",
    strengths: { ...NEW_WORK.strengths, ...old.strengths },
    removed: old.removed.filter((name) => !settled.includes(name)),
  };
  for (let round = 0; round < MOST_READINGS; round++) {
    const reading = read(library, work);
    for (const doubt of reading.doubts) settle(old, work, reading, doubt);
    if (reading.doubts.length === 0) break;
  }
  return work;
}
