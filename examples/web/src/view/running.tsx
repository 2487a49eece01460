// What is shown while the groups are being formed, and when none could be.
import { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Failure } from "../worker";
import { plainly } from "../files";
import { strengthOf } from "../problem";
import { Work } from "../work";
import { Dialog } from "./controls";
import { Change } from "./history";
import { Solver } from "./solver";
import { describe, listed, withStrength } from "./words";

/** A rule about more people than this is about a kind of person, and naming them would not help. */
const FEW_PEOPLE = 12;

export function Progress({ running, stop }: Solver & { running: object }): JSX.Element {
  const [now, setNow] = useState(running.started);
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), 100);
    return () => clearInterval(timer);
  }, []);
  return (
    <Dialog title="Forming groups…" close={stop}>
      <progress aria-label="Time used" max={running.seconds * 1000} value={now - running.started} />
      <p>
        {running.happy === null
          ? "Looking for groups that keep the rules."
          : `So far, ${running.happy} have the friends they need.`}
      </p>
      <button onClick={stop}>Stop, and keep the best so far</button>
    </Dialog>
  );
}

export function Trouble({
  failure,
  work,
  retry,
}: {
  failure: Failure;
  work: Work;
  retry: Change;
}): JSX.Element {
  const owners = [...new Set(failure.rules.map((rule) => rule.owner))].filter(
    (owner) => strengthOf(work, owner) === "must",
  );
  if (failure.kind === "error")
    return (
      <p class="trouble" role="alert">
        {plainly(failure.message)}
      </p>
    );
  return (
    <section class="card attention" role="alert">
      <h2>
        {failure.kind === "conflict"
          ? "These rules cannot all be kept"
          : "No groups were found that keep these rules"}
      </h2>
      <p>
        {failure.kind === "conflict"
          ? "No groups can keep all of these at once. Relax one, or change it in step 2."
          : "They may conflict, or a longer search may find a way."}
      </p>
      <ul class="lines">
        {owners.map((owner) => {
          const lists = failure.rules.filter(
            (rule) => rule.owner === owner && rule.people.length <= FEW_PEOPLE,
          );
          const isNamed = typeof owner !== "number" || work.rules[owner]?.people.length;
          return (
            <li>
              <span>
                <b>{describe(work, owner)}</b>{" "}
                {!isNamed && lists.map((rule) => rule.people.join(", ")).join("; ")}
              </span>
              <button class="last" onClick={() => retry(withStrength(work, owner, "should"))}>
                Make it a “should”
              </button>
            </li>
          );
        })}
      </ul>
      <div class="row">
        {work.pinned.length > 0 && (
          <button onClick={() => retry({ pinned: [] })}>Unpin {listed(work.pinned)}</button>
        )}
        <button onClick={() => retry({ bestEffort: true })}>Break as few as can be</button>
      </div>
    </section>
  );
}
