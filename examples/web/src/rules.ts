// Reads one of the library's rules back.
import { Context, Pointer, slot } from "./softmhv";

export interface LibraryRule {
  kind: string;
  column: number;
  colour: number;
  least: number;
  most: number;
  members: number[];
}

export function ruleOf(context: Context, colouring: Pointer, rule: number): LibraryRule {
  const [kind, column, colour, count] = [slot(), slot(), slot(), slot()];
  const limits = new Float64Array(2);
  context.run(
    "softmhv_colouring_get_rule",
    colouring,
    rule,
    kind,
    column,
    colour,
    limits,
    null,
    count,
  );
  const members = new Int32Array(count[0] ?? 0);
  context.run(
    "softmhv_colouring_get_rule_members",
    colouring,
    rule,
    members,
    BigInt(members.length),
  );
  const [least = 0, most = 0] = limits;
  return {
    kind: context.library.text(kind[0]),
    column: column[0] ?? -1,
    colour: colour[0] ?? -1,
    least,
    most,
    members: [...members],
  };
}
