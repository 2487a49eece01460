// The third step: the groups side by side, to look at, adjust and take away.
import { JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { download } from "../files";
import { upTo } from "../tables";
import { handout, meansOf } from "../verdict";
import { Placement, toggled } from "../work";
import { Question, Tick } from "./controls";
import { NewcomerForm } from "./newcomer";
import { PersonPanel, Scene } from "./person";
import { Round } from "./summary";
import { counted, titleOf } from "./words";

const FEW_VALUES = 6;

/** For each group, a line on each column that has a rule or few values. */
function mixOf({ work, problem }: Scene, members: number[][]): string[][] {
  const { headings, people } = problem.cohort;
  const lines = headings.map((heading, column) => {
    const kinds = work.rules.filter((rule) => rule.column === heading).map((rule) => rule.kind);
    if (kinds.includes("balance") && problem.refusals.size === 0)
      return [...meansOf(problem, heading)].map((mean) =>
        isNaN(mean) ? "" : `average ${heading} ${mean.toFixed(1)}`,
      );
    const values = [...new Set(people.map((person) => person.cells[column]))]
      .filter(Boolean)
      .sort();
    if (values.length > FEW_VALUES && !kinds.some((kind) => kind !== "together-by")) return [];
    return members.map((group) => {
      const counts = values.map((value) => [
        value,
        group.filter((vertex) => people[vertex]?.cells[column] === value).length,
      ]);
      const present = counts
        .filter(([, count]) => count)
        .map(([value, count]) => `${value} ${count}`);
      return present.length > 0 ? `${heading}: ${present.join(" · ")}` : "";
    });
  });
  return members.map((_, group) => lines.flatMap((line) => line[group] || []));
}

function TakeAway({
  work,
  change,
  problem,
  members,
  unplaced,
}: Scene & { members: number[][]; unplaced: number[] }): JSX.Element {
  const { headings, people } = problem.cohort;
  const chosen = headings.filter((heading) => work.handoutColumns.includes(heading));
  const isWhole = unplaced.length === 0;
  return (
    <>
      <section class="card">
        <h2>Hand it out</h2>
        <p class="hint">
          {isWhole
            ? "The handout has groups and names, and no wishes or rules."
            : "Give everyone a group to download it. A print lists those who have none."}
        </p>
        <div class="row">
          <button
            disabled={!isWhole}
            onClick={() =>
              download("handout.csv", "\ufeff" + handout(problem, work.placement, chosen))
            }
          >
            Download the handout
          </button>
          <button onClick={() => print()}>Print</button>
          {headings.map((heading) => (
            <Tick
              label={`With ${heading}`}
              value={chosen.includes(heading)}
              set={() => change({ handoutColumns: toggled(chosen, heading) })}
            />
          ))}
        </div>
      </section>
      <div class="handout">
        {(isWhole ? members : [...members, unplaced]).map((group, i) => (
          <section>
            <h2>{group === unplaced ? "No group yet" : titleOf(work, problem.groups[i])}</h2>
            {group.map((vertex) => (
              <p>
                {[
                  problem.names[vertex],
                  ...chosen.map((it) => people[vertex]?.cells[headings.indexOf(it)]),
                ]
                  .filter(Boolean)
                  .join(", ")}
              </p>
            ))}
          </section>
        ))}
      </div>
    </>
  );
}

/** The first click of two opens a panel, so the second would land on whatever is then there. */
function ignoreSecondClick(event: MouseEvent): void {
  if (event.detail > 1 && event.target instanceof Element && event.target.closest("button"))
    event.stopPropagation();
}

export function GroupsStep(
  props: Scene & {
    earlier: Placement | null;
    actions: JSX.Element;
    ask: (question: Question) => void;
  },
): JSX.Element {
  const { work, change, problem, verdict } = props;
  const { names, groups } = problem;
  const [chosen, choose] = useState<string | null>(null);
  // The newcomer whose details are being typed: a name, or "" for one who is yet to be added.
  const [editing, edit] = useState<string | null>(null);
  const dragged = useRef(-1);
  const inOrder = useMemo(
    () => upTo(names.length).sort((a, b) => (names[a] ?? "").localeCompare(names[b] ?? "")),
    [names],
  );
  const [unplaced = [], ...members] = upTo(groups.length + 1).map((i) =>
    inOrder.filter((vertex) => verdict.groupOf[vertex] === i - 1),
  );
  const mix = useMemo(() => mixOf(props, members), [verdict]);
  const earlier = new Map(props.earlier);
  const hasMoved = (vertex: number): boolean => {
    const now = groups[verdict.groupOf[vertex] ?? -1];
    return (earlier.get(names[vertex] ?? "") ?? now) !== now;
  };
  const selected = names.indexOf(chosen ?? "");
  const move = (vertex: number, group: number): void => {
    const name = names[vertex];
    if (!name || verdict.groupOf[vertex] === group) return;
    const placement: Placement = [
      ...work.placement.filter(([it]) => it !== name),
      [name, groups[group] ?? ""],
    ];
    if (!work.pinned.includes(name)) return change({ placement });
    props.ask({
      title: `${name} is pinned`,
      text: `Move them to ${titleOf(work, groups[group])} all the same?`,
      choices: [
        ["Move, and pin there", () => change({ placement })],
        ["Move, and unpin", () => change({ placement, pinned: toggled(work.pinned, name) })],
      ],
    });
  };
  const close = (): void => {
    choose(null);
    setTimeout(() => document.getElementById(`person-${selected}`)?.focus());
  };
  const tile = (vertex: number): JSX.Element => {
    const name = names[vertex] ?? "";
    const isSad = !verdict.isHappy[vertex] && verdict.groupOf[vertex] !== -1;
    const isWished = problem.cohort.people[selected]?.wishes.includes(name);
    const tags = [
      isSad && (work.need > 1 ? "too few friends" : "no friend"),
      isWished && "wished for",
      work.pinned.includes(name) && "pinned",
      hasMoved(vertex) && "moved",
    ];
    return (
      <li key={name}>
        <button
          id={`person-${vertex}`}
          class={isSad ? "person sad" : "person"}
          aria-pressed={vertex === selected}
          draggable
          onDragStart={(event) => {
            dragged.current = vertex;
            event.dataTransfer?.setData("text/plain", name);
          }}
          onDragEnd={() => (dragged.current = -1)}
          onClick={() => choose(name)}
        >
          <span class="name">{name}</span> {tags.map((tag) => tag && <small>{tag}</small>)}
        </button>
      </li>
    );
  };
  return (
    <>
      {props.earlier && <Round {...props} before={props.earlier} />}
      <div class="row">
        {props.actions}
        <button onClick={() => edit("")}>Add a person</button>
        <span class="hint">
          Drag someone to another group, or choose them to see what a move would do.
        </span>
      </div>
      <div class="board" onClickCapture={ignoreSecondClick}>
        <div class="groups">
          {unplaced.length > 0 && (
            <section class="card group attention" aria-label="No group yet">
              <h2>No group yet</h2>
              <ul>{unplaced.map(tile)}</ul>
            </section>
          )}
          {members.map((group, i) => (
            <section
              class="card group"
              aria-label={titleOf(work, groups[i])}
              onDragOver={(event) => event.preventDefault()}
              onDrop={() => move(dragged.current, i)}
            >
              <h2>
                {titleOf(work, groups[i])}{" "}
                <small>{counted(group.length, "person", "people")}</small>
              </h2>
              {mix[i]?.map((line) => (
                <p class="hint">{line}</p>
              ))}
              <ul>{group.map(tile)}</ul>
            </section>
          ))}
        </div>
        {selected >= 0 && (
          <PersonPanel
            {...props}
            vertex={selected}
            close={close}
            edit={() => edit(chosen)}
            move={(group) => {
              move(selected, group);
              close();
            }}
          />
        )}
      </div>
      {editing !== null && <NewcomerForm {...props} name={editing} close={() => edit(null)} />}
      <TakeAway {...props} members={members} unplaced={unplaced} />
    </>
  );
}
