// How good the groups are, and what the last round changed.
import { JSX } from "preact";
import { strengthOf } from "../problem";
import { Placement } from "../work";
import { Scene } from "./person";
import { counted, describe, titleOf } from "./words";

const FEW_PEOPLE = 8;

export function Summary({ work, problem, verdict }: Scene): JSX.Element {
  const { names, groups, cohort } = problem;
  const happy = verdict.isHappy.reduce((sum, it) => sum + it, 0);
  const wishes = cohort.people.reduce((sum, person) => sum + person.wishes.length, 0);
  const unplaced = verdict.groupOf.filter((group) => group < 0).length;
  const isPlain = work.need === 1 && !work.rules.some((rule) => rule.kind === "needs");
  return (
    <section class="summary" role="status">
      <p>
        <b>
          {happy} of {names.length}
        </b>{" "}
        have {isPlain ? "a friend" : "the friends they need"}
      </p>
      <p>
        <b>
          {verdict.granted} of {wishes}
        </b>{" "}
        wishes are granted
      </p>
      <p>
        {verdict.breaches.length === 0 ? (
          <>
            <b>Every</b> rule is kept
          </>
        ) : (
          <>
            <b>{verdict.breaches.length}</b> broken, as listed
          </>
        )}
      </p>
      {unplaced > 0 && (
        <p>
          <b>{unplaced}</b> with no group yet
        </p>
      )}
      <ul>
        {verdict.breaches.map(({ owner, groups: where, people }) => (
          <li class={strengthOf(work, owner) === "must" ? "trouble" : "remark"}>
            A “{strengthOf(work, owner) === "must" ? "must" : "should"}” is broken.{" "}
            {describe(work, owner)}
            {where.length > 0 &&
              `, in ${where.map((group) => titleOf(work, groups[group])).join(", ")}`}
            {typeof owner === "number" &&
              people.length > 0 &&
              people.length <= FEW_PEOPLE &&
              `: ${people.map((vertex) => names[vertex]).join(", ")}`}
            .
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Round({
  work,
  problem,
  verdict,
  before,
}: Scene & { before: Placement }): JSX.Element {
  const groupBefore = new Map(before);
  const people = problem.names
    .map((name, vertex) => ({
      name,
      from: groupBefore.get(name),
      to: problem.groups[verdict.groupOf[vertex] ?? -1],
    }))
    .filter(({ from, to }) => to !== undefined && from !== to);
  const moved = people.filter(({ from }) => from !== undefined);
  return (
    <section class="card" aria-label="This round">
      <h2>{counted(moved.length, "person", "people")} moved in this round</h2>
      <ul class="columns">
        {people.map(({ name, from, to }) => (
          <li>
            <b>{name}</b> {from === undefined ? "joined" : `moved from ${titleOf(work, from)} to`}{" "}
            {titleOf(work, to)}
          </li>
        ))}
      </ul>
    </section>
  );
}
