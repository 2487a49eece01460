// The form for someone who has joined since the sheet was filled in.
import { JSX } from "preact";
import { useState } from "preact/hooks";
import { faultOfValue } from "../problem";
import { MOST_PEOPLE, Newcomer, isSameName, renamePerson, toggled } from "../work";
import { Dialog, Pick, Text } from "./controls";
import { Scene } from "./person";

const FEW_VALUES = 6;

/** `name` is the newcomer's who is edited, or "" for a new one. */
export function NewcomerForm({
  work,
  change,
  problem,
  name,
  close,
}: Scene & { name: string; close: () => void }): JSX.Element {
  const { headings, people } = problem.cohort;
  const before = work.added.find((it) => it.name === name);
  const [person, set] = useState<Newcomer>({
    name,
    cells: headings.map((heading) => [heading, new Map(before?.cells).get(heading) ?? ""]),
    wishes: before?.wishes ?? [],
  });
  const [fault, setFault] = useState("");
  const others = problem.names.filter((it) => it !== name);

  const valuesIn = (column: number): string[] =>
    [
      ...new Set(people.filter((it) => it.name !== name).map((it) => it.cells[column] ?? "")),
    ].filter(Boolean);
  const spelt = (column: number, value: string): string =>
    valuesIn(column).find((it) => isSameName(it, value)) ?? value;

  /** In a column of a few values, such as sex, one that nobody else has is more likely a slip. */
  const oddValue = (): string => {
    for (const [column, [heading, value]] of person.cells.entries()) {
      const usual = valuesIn(column);
      if (
        value &&
        usual.length > 0 &&
        usual.length <= FEW_VALUES &&
        !usual.some((it) => isSameName(it, value))
      )
        return `Nobody else has “${value}” for ${heading}: they have ${usual.join(", ")}. Press again to keep it.`;
    }
    return "";
  };
  const findFault = (): string => {
    const known = [...others, ...work.removed].find((it) => isSameName(it, person.name));
    if (!person.name) return "Give their name.";
    if (known) return `${known} is on the list already, or can be brought back.`;
    if (others.length >= MOST_PEOPLE) return `This page takes up to ${MOST_PEOPLE} people.`;
    const wrong = person.cells
      .map(([heading, value]) => faultOfValue(work, heading, value))
      .find(Boolean);
    return wrong ?? (oddValue() === fault ? "" : oddValue());
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    if (findFault()) return setFault(findFault());
    const renamed = before ? { ...work, ...renamePerson(work, name, person.name) } : work;
    change({
      ...renamed,
      added: [...renamed.added.filter((it) => it.name !== person.name), person],
    });
    close();
  };
  return (
    <Dialog title={before ? `${name}’s details` : "Add a person"} close={close}>
      <form onSubmit={submit}>
        <div class="fields">
          <Text
            label="Name"
            value={person.name}
            set={(it) => set((now) => ({ ...now, name: it }))}
          />
          {person.cells.map(([heading, value], i) => (
            <Text
              label={heading}
              value={value}
              set={(it) =>
                set((now) => ({ ...now, cells: now.cells.with(i, [heading, spelt(i, it)]) }))
              }
            />
          ))}
        </div>
        <Pick
          label="Wants to be with"
          names={others}
          value={person.wishes}
          set={(wishes) => set((now) => ({ ...now, wishes }))}
        />
        {fault && (
          <p class="trouble" role="alert">
            {fault}
          </p>
        )}
        <div class="row">
          <button class="main">{before ? "Keep the changes" : "Add"}</button>
          <button type="button" onClick={close}>
            Cancel
          </button>
        </div>
        <div class="row">
          {work.removed.map((it) => (
            <button
              type="button"
              class="chip"
              onClick={() => change({ removed: toggled(work.removed, it) })}
            >
              Bring back {it}
            </button>
          ))}
        </div>
      </form>
    </Dialog>
  );
}
