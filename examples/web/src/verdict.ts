// What the library says of a placement, and of a move from it.
import { upTo } from "./cohort";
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
  happy: number;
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

/** What moving someone to each group would do. It is empty while anyone has no group. */
export function weighMoves(problem: Problem, placement: Placement, vertex: number): Effect[] {
  const { context, library, owners } = problem;
  if (problem.place(placement).includes(-1)) return [];
  const made = new Int32Array(1);
  context.run("softmhv_evaluator_new", problem.graph, problem.colouring, made);
  const evaluator = made[0] ?? 0;
  try {
    return problem.groups.map((_, group) => {
      const [happy, count] = [new Int32Array(1), new Int32Array(1)];
      const [rules, changes] = [new Int32Array(owners.length), new BigInt64Array(owners.length)];
      context.run("softmhv_evaluator_weigh", evaluator, vertex, group, -1, happy, null, null, null);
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
      return { happy: happy[0] ?? 0, breaks: changed(1), mends: changed(-1) };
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
