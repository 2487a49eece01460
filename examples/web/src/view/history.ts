// The work with its past, and whether it has been saved.
import { useEffect, useState } from "preact/hooks";
import { NEW_WORK, Work } from "../work";

const MOST_UNDOS = 200;

export type Change = (part: Partial<Work>) => void;

export interface History {
  work: Work;
  change: Change;
  undo: (() => void) | undefined;
  redo: (() => void) | undefined;
  isSaved: boolean;
  markSaved: (work: Work) => void;
}

export function useHistory(): History {
  const [{ versions, at }, set] = useState({ versions: [NEW_WORK], at: 0 });
  const [saved, markSaved] = useState(NEW_WORK);
  const work = versions[at] ?? NEW_WORK;
  const isSaved = (Object.keys(NEW_WORK) as (keyof Work)[]).every(
    (key) => work[key] === saved[key],
  );
  useEffect(() => {
    const ask = (event: Event): void => event.preventDefault();
    if (!isSaved) addEventListener("beforeunload", ask);
    return () => removeEventListener("beforeunload", ask);
  }, [isSaved]);
  const change: Change = (part) =>
    set((now) => {
      const past = now.versions.slice(0, now.at + 1).slice(-MOST_UNDOS);
      return { versions: [...past, { ...(past.at(-1) ?? NEW_WORK), ...part }], at: past.length };
    });
  const go = (to: number): (() => void) | undefined =>
    versions[to] && (() => set({ versions, at: to }));
  return { work, change, undo: go(at - 1), redo: go(at + 1), isSaved, markSaved };
}
