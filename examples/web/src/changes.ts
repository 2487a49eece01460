// Who has left, who has joined, and who may only be spelt another way now.
import { Cohort, looseNames } from "./cohort";
import { Library, LibraryError, within } from "./softmhv";
import { sheetOf } from "./tables";
import { Work } from "./work";

export interface Changes {
  left: string[];
  joined: string[];
  /** Leavers about whom the user must be asked, each with the joiner whose name is near, or "". */
  unsure: [before: string, near: string][];
}

/** The library compares the names as it does those of a start. */
const nearNames = (library: Library, left: string[], joined: string[]): Map<string, string> =>
  within(library, (context) => {
    const request = context.newRequest();
    const answers = [
      { row: 0, value: "header" },
      ...joined.map((_, i) => ({ row: i + 1, value: "person" })),
    ];
    context.set({ colours: "1", "wish-columns": "none" });
    context.add(request, "start", "1", left);
    try {
      context.apply(
        request,
        sheetOf(context, "sheet", { cells: ["name", ...joined].map((it) => [it]), answers }),
      );
      // A name that differs only in its case or order is matched, and noted.
      return new Map(looseNames(context).map(({ typed, person }) => [typed, person]));
    } catch (error) {
      const doubts = error instanceof LibraryError ? error.doubts : [];
      return new Map([
        ...looseNames(context).map(({ typed, person }) => [typed, person] as const),
        ...doubts.map((it) => [it.text, it.match] as const),
      ]);
    }
  });

export function changesOf(
  library: Library,
  { people }: Cohort,
  work: Pick<Work, "earlier" | "placement" | "pinned" | "rules" | "removed" | "added">,
): Changes {
  const present = new Set(people.map((it) => it.name));
  const ruled = new Set([...work.pinned, ...work.rules.flatMap((rule) => rule.people)]);
  const before = new Set([...work.earlier, ...work.placement.map(([name]) => name)]);
  const left = [...new Set([...before, ...ruled])].filter((name) => !present.has(name));
  const isOwn = (name: string): boolean =>
    work.added.some((it) => it.name === name) || work.removed.includes(name);
  const joined = [...present].filter((name) => !before.has(name) && !isOwn(name));
  const open = left.filter((name) => !work.removed.includes(name));
  const near = open.length > 0 && joined.length > 0 ? nearNames(library, open, joined) : null;
  return {
    left,
    joined: before.size > 0 || left.length > 0 ? joined : [],
    unsure: open
      .filter((name) => near && (near.has(name) || ruled.has(name)))
      .map((name) => [name, near?.get(name) ?? ""]),
  };
}
