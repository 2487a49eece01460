// One person: their wishes, and what moving them would do. Also the form for a newcomer.
import { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Problem } from "../problem";
import { Effect, Verdict, weighMoves } from "../verdict";
import { MOST_PEOPLE, Newcomer, Work, toggled } from "../work";
import { Pick, Text, Tick } from "./controls";
import { Change } from "./history";
import { describe, titleOf } from "./words";

export interface Scene {
  work: Work;
  change: Change;
  problem: Problem;
  verdict: Verdict;
}

function told(work: Work, { happy, breaks, mends }: Effect): string {
  const parts = [
    ...(happy ? [`${Math.abs(happy)} ${happy > 0 ? "more" : "fewer"} with a friend`] : []),
    ...breaks.map((owner) => `breaks “${describe(work, owner)}”`),
    ...mends.map((owner) => `helps “${describe(work, owner)}”`),
  ];
  return parts.join("; ") || "nobody loses a friend";
}

export function PersonPanel(
  props: Scene & { vertex: number; move: (group: number) => void; close: () => void },
): JSX.Element {
  const { work, change, problem, verdict, vertex, close } = props;
  const { name = "", wishes = [], cells = [] } = problem.cohort.people[vertex] ?? {};
  const own = verdict.groupOf[vertex] ?? -1;
  const effects = weighMoves(problem, work.placement, vertex);
  const panel = useRef<HTMLElement>(null);
  useLayoutEffect(() => panel.current?.focus({ preventScroll: true }), [vertex]);
  const whereIs = (friend: number): string => {
    const group = verdict.groupOf[friend] ?? -1;
    return group < 0
      ? "no group"
      : group === own
        ? "✓ same group"
        : titleOf(work, problem.groups[group]);
  };
  const remove = (): void => {
    change({ removed: [...work.removed, name] });
    close();
  };
  return (
    <aside
      class="card panel"
      ref={panel}
      tabIndex={-1}
      aria-label={name}
      onKeyDown={(event) => event.key === "Escape" && close()}
    >
      <h2>{name}</h2>
      <p class="hint">{cells.filter(Boolean).join(" · ")}</p>
      <h3>{wishes.length > 0 ? "Wants to be with" : "Named nobody"}</h3>
      <ul>
        {[...problem.vertices(wishes)].map((friend) => (
          <li>
            {problem.names[friend]} <span class="hint">{whereIs(friend)}</span>
          </li>
        ))}
      </ul>
      <h3>Move to</h3>
      <div class="moves">
        {problem.groups.map(
          (title, group) =>
            group !== own && (
              <button onClick={() => props.move(group)}>
                <b>{titleOf(work, title)}</b>{" "}
                <span class="hint">{effects[group] && told(work, effects[group])}</span>
              </button>
            ),
        )}
      </div>
      {own >= 0 && (
        <Tick
          label="Pin to this group"
          value={work.pinned.includes(name)}
          set={() => change({ pinned: toggled(work.pinned, name) })}
        />
      )}
      <div class="row">
        <button onClick={remove}>Remove from the list</button>
        <button onClick={close}>Close</button>
      </div>
    </aside>
  );
}

export function NewcomerPanel({
  work,
  change,
  problem,
  close,
}: Scene & { close: () => void }): JSX.Element {
  const [person, set] = useState<Newcomer>({
    name: "",
    cells: problem.cohort.headings.map((heading) => [heading, ""]),
    wishes: [],
  });
  const [fault, setFault] = useState("");
  const add = (event: Event): void => {
    event.preventDefault();
    const known = [...problem.names, ...work.removed].find(
      (name) => name.localeCompare(person.name, undefined, { sensitivity: "base" }) === 0,
    );
    if (!person.name) return setFault("Give their name.");
    if (known) return setFault(`${known} is on the list already, or can be brought back.`);
    if (problem.names.length >= MOST_PEOPLE)
      return setFault(`This page takes up to ${MOST_PEOPLE} people.`);
    change({ added: [...work.added, person] });
    close();
  };
  return (
    <form class="card panel" aria-label="Add a person" onSubmit={add}>
      <h2>Add a person</h2>
      <Text label="Name" value={person.name} set={(name) => set({ ...person, name })} />
      {person.cells.map(([heading, value], i) => (
        <Text
          label={heading}
          value={value}
          set={(it) => set({ ...person, cells: person.cells.with(i, [heading, it]) })}
        />
      ))}
      <Pick
        label="Wants to be with"
        names={problem.names}
        value={person.wishes}
        set={(wishes) => set({ ...person, wishes })}
      />
      {fault && (
        <p class="trouble" role="alert">
          {fault}
        </p>
      )}
      <div class="row">
        <button class="main">Add</button>
        <button type="button" onClick={close}>
          Cancel
        </button>
      </div>
      {work.removed.map((name) => (
        <button
          type="button"
          class="chip"
          onClick={() => change({ removed: toggled(work.removed, name) })}
        >
          Bring back {name}
        </button>
      ))}
    </form>
  );
}
