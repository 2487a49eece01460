// What the library says of a placement, and of a move from it.
import { upTo } from "./tables";
import { Owner, Problem } from "./problem";
import { Placement } from "./work";

export interface Breach {
  owner: Owner;
  groups: number[];
  people: number[];
}

export interface Verdict {
  groupOf: Int32Array;
  isHappy: Uint8Array;
  granted: number;
  breaches: Breach[];
}

export interface Effect {
  gains: string[];
  loses: string[];
  breaks: Owner[];
  mends: Owner[];
}

export function judge(problem: Problem, placement: Placement): Verdict {
  const { context, graph, colouring, names, groups, owners } = problem;
  const groupOf = problem.place(placement);
  const [isHappy, granted] = [new Uint8Array(names.length), new BigInt64Array(1)];
  context.run("softmhv_mark_happy", graph, colouring, isHappy, BigInt(names.length));
  context.run("softmhv_count_agreeing", graph, colouring, granted);
  const breaches = context
    .list("softmhv_colouring_get_broken", owners.length, colouring)
    .map((rule) => {
      const by = new BigInt64Array(groups.length);
      const people = context.list(
        "softmhv_colouring_get_breaches",
        names.length,
        colouring,
        rule,
        by,
        BigInt(by.length),
      );
      return {
        owner: owners[rule] ?? "sizes",
        groups: upTo(by.length).filter((group) => by[group]),
        people,
      };
    });
  return { groupOf, isHappy, granted: Number(granted[0]), breaches };
}

/** Each group's mean of a column, in the placement that was judged last. */
export function meansOf(
  { context, library, colouring, groups }: Problem,
  heading: string,
): Float64Array {
  const means = new Float64Array(groups.length);
  for (
    let column = 0, found;
    (found = library.call("softmhv_colouring_cell", colouring, column, -1));
    column++
  )
    if (library.text(found) === heading)
      context.run("softmhv_colouring_get_means", colouring, column, means, BigInt(means.length));
  return means;
}

/** Who would come to have the friends that they need, or cease to, if someone moved. */
function whoIsTouched(
  { cohort, needs }: Problem,
  groupOf: Map<string, number>,
  mover: string,
): (group: number) => Pick<Effect, "gains" | "loses"> {
  const touched = [...cohort.people.entries()].filter(
    ([, it]) => it.name === mover || it.wishes.includes(mover),
  );
  const happyWith = (group: number | undefined): string[] => {
    const at = (name: string): number | undefined => (name === mover ? group : groupOf.get(name));
    return touched
      .filter(
        ([vertex, { name, wishes }]) =>
          wishes.filter((it) => at(it) === at(name)).length >=
          Math.min(needs[vertex] ?? 0, wishes.length),
      )
      .map(([, it]) => it.name);
  };
  const before = happyWith(groupOf.get(mover));
  return (group) => {
    const after = happyWith(group);
    return {
      gains: after.filter((name) => !before.includes(name)),
      loses: before.filter((name) => !after.includes(name)),
    };
  };
}

/** What moving someone to each group would do. It is empty while anyone has no group. */
export function weighMoves(problem: Problem, placement: Placement, vertex: number): Effect[] {
  const { context, library, owners } = problem;
  const colours = problem.place(placement);
  if (colours.includes(-1)) return [];
  const groupOf = new Map(problem.names.map((name, i) => [name, colours[i] ?? -1]));
  const touchedBy = whoIsTouched(problem, groupOf, problem.names[vertex] ?? "");
  const made = new Int32Array(1);
  context.run("softmhv_evaluator_new", problem.graph, problem.colouring, made);
  const evaluator = made[0] ?? 0;
  try {
    return problem.groups.map((_, group) => {
      const count = new Int32Array(1);
      const [rules, changes] = [new Int32Array(owners.length), new BigInt64Array(owners.length)];
      context.run(
        "softmhv_evaluator_weigh_rules",
        evaluator,
        vertex,
        group,
        -1,
        rules,
        changes,
        BigInt(rules.length),
        count,
      );
      const changed = (sign: number): Owner[] => [
        ...new Set(
          upTo(count[0] ?? 0)
            .filter((i) => sign * Number(changes[i]) > 0)
            .map((i) => owners[rules[i] ?? 0] ?? "sizes"),
        ),
      ];
      return { ...touchedBy(group), breaks: changed(1), mends: changed(-1) };
    });
  } finally {
    library.call("softmhv_evaluator_free", evaluator);
  }
}

export function handout(problem: Problem, placement: Placement, columns: string[]): string {
  const { context } = problem;
  problem.place(placement);
  context.set({ "handout-columns": columns.join() || "auto" });
  context.run(
    "softmhv_write_handout",
    context.give("handout", ""),
    problem.graph,
    problem.colouring,
  );
  return context.take("handout");
}
