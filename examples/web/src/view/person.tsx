// One person: their wishes, and what moving them would do.
import { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Problem } from "../problem";
import { Effect, Verdict, weighMoves } from "../verdict";
import { Work, toggled } from "../work";
import { Tick } from "./controls";
import { Change } from "./history";
import { describe, listed, titleOf } from "./words";

export interface Scene {
  work: Work;
  change: Change;
  problem: Problem;
  verdict: Verdict;
}

function told(work: Work, { gains, loses, breaks, mends }: Effect): string {
  const who = (names: string[], verb: string): string[] =>
    names.length > 0 ? [`${listed(names)} ${verb}${names.length === 1 ? "s" : ""} a friend`] : [];
  const parts = [
    ...who(gains, "gain"),
    ...who(loses, "lose"),
    ...breaks.map((owner) => `breaks “${describe(work, owner)}”`),
    ...mends.map((owner) => `helps “${describe(work, owner)}”`),
  ];
  return parts.join("; ") || "nobody gains or loses a friend";
}

export function PersonPanel(
  props: Scene & {
    vertex: number;
    move: (group: number) => void;
    edit: () => void;
    close: () => void;
  },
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
    change({ removed: [...work.removed, name], pinned: work.pinned.filter((it) => it !== name) });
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
        {work.added.some((it) => it.name === name) && (
          <button onClick={props.edit}>Edit their details</button>
        )}
        <button onClick={remove}>Remove from the list</button>
        <button onClick={close}>Close</button>
      </div>
    </aside>
  );
}
