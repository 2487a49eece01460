// Solves, away from the page. A worker cannot be interrupted, so it sends each better answer as it goes.
import { Cohort } from "./cohort";
import { messageOf } from "./files";
import { Owner, Problem, Request } from "./problem";
import { ruleOf } from "./rules";
import { Library, LibraryError, Status } from "./softmhv";
import { Placement } from "./work";

export interface Order {
  module: BufferSource;
  cohort: Cohort;
  request: Request;
  seconds: number;
  seed: number;
  mode: Mode;
}

/** Forms groups from the pins alone, goes on from the groups as they are, or does so moving few. */
export type Mode = "afresh" | "onwards" | "moving few";

export interface Failure {
  kind: "conflict" | "not found" | "error";
  message: string;
  rules: { owner: Owner; people: string[] }[];
}

export type News = { kind: "better" | "done"; placement: Placement; happy: number } | Failure;

/** A move is worth this much of one person's having a friend. */
const MOVE_COST = 0.45;

const tell = (news: News): void => postMessage(news);

function failureOf(problem: Problem, error: unknown): Failure {
  const rules: Failure["rules"] = [];
  const status = error instanceof LibraryError ? error.status : Status.ok;
  for (let rule; (rule = problem.context.ask("softmhv_context_failed_rule", rules.length)) >= 0;) {
    const { members } = ruleOf(problem.context, problem.colouring, rule);
    rules.push({
      owner: problem.owners[rule] ?? "sizes",
      people: members.map((vertex) => problem.names[vertex] ?? ""),
    });
  }
  const kind = status === Status.infeasible ? "conflict" : rules.length > 0 ? "not found" : "error";
  return { kind, message: messageOf(error), rules };
}

function solve(problem: Problem, { request, seconds, seed, mode }: Order): News {
  const { context, library, graph, colouring, names, groups } = problem;
  const colours = problem.place(
    request.placement.filter(([person]) => mode !== "afresh" || request.pinned.includes(person)),
  );
  const placed = (): Placement =>
    names.map((name, vertex) => [name, groups[colours[vertex] ?? 0] ?? ""]);
  context.onImprovement = (progress) => {
    const excess = new BigInt64Array(1);
    const isThere = library.call(
      "softmhv_progress_get_best",
      progress,
      colours,
      BigInt(colours.length),
      excess,
      null,
      null,
    );
    if (isThere && (excess[0] === 0n || request.bestEffort))
      tell({
        kind: "better",
        placement: placed(),
        happy: library.call("softmhv_progress_happy", progress),
      });
  };
  try {
    for (const vertex of problem.vertices(request.pinned))
      context.run("softmhv_colouring_fix", colouring, vertex, colours[vertex] ?? -1);
    const hasFreeStart = names.some(
      (name, vertex) => colours[vertex] !== -1 && !request.pinned.includes(name),
    );
    if (mode === "moving few" && hasFreeStart)
      context.run("softmhv_add_rules", "cost", `moves=${MOVE_COST}`, null, 0n, graph, colouring);
    context.set({ "progress-colours": "yes" });
    context.run("softmhv_context_set_seed", BigInt(seed));
    context.run("softmhv_context_set_time_limit", seconds);
    context.run("softmhv_auto", graph, colouring);
    context.run("softmhv_colouring_get_colours", colouring, colours, BigInt(colours.length));
    return { kind: "done", placement: placed(), happy: context.ask("softmhv_context_happy") };
  } catch (error) {
    return failureOf(problem, error);
  }
}

onmessage = ({ data: order }: MessageEvent<Order>): void => {
  Library.load(order.module)
    .then((library) => tell(solve(new Problem(library, order.cohort, order.request), order)))
    .catch((error: unknown) => tell({ kind: "error", message: messageOf(error), rules: [] }));
};
