// How the page speaks of rules and groups.
import { Owner } from "../problem";
import { Rule, Strength, Work } from "../work";

export const STRENGTH_WORDS: Record<Strength, string> = {
  must: "Must",
  should: "Should",
  nice: "If possible",
};

export const RULE_WORDS: Record<Rule["kind"], string> = {
  spread: "Spread evenly",
  balance: "Keep averages close",
  "not-alone": "Nobody is the only one",
  unmixed: "Do not mix",
  "together-by": "Keep together all who share",
  apart: "Keep apart",
  together: "Keep together",
  forbid: "Keep out of a group",
  place: "Put in a group",
  needs: "Own number of friends",
};

const OWNER_WORDS = {
  sizes: "Group sizes",
  apart: "The sheet’s people to keep apart",
  avoid: "The sheet’s people to avoid",
  together: "The sheet’s people to keep together",
};

const PAIR_WORDS = { apart: "Keep apart", avoid: "Would rather avoid", together: "Keep together" };

export function describe(work: Work, owner: Owner): string {
  if (typeof owner === "string") return OWNER_WORDS[owner];
  if (typeof owner === "object") return `${PAIR_WORDS[owner.kind]}: ${owner.people.join(", ")}`;
  const rule = work.rules[owner];
  if (!rule) return "";
  const subject = rule.people.length > 0 ? rule.people.join(", ") : rule.column;
  const hasValue = ["not-alone", "forbid", "place"].includes(rule.kind);
  return `${RULE_WORDS[rule.kind]}: ${subject}${hasValue ? ` (${rule.value})` : ""}`;
}

/** A pair can only be relaxed. */
export function withStrength(work: Work, owner: Owner, strength: Strength): Partial<Work> {
  if (typeof owner === "object") return { relaxed: [...work.relaxed, owner] };
  if (typeof owner === "string") return { strengths: { ...work.strengths, [owner]: strength } };
  return { rules: work.rules.with(owner, { ...(work.rules[owner] as Rule), strength }) };
}

export const titleOf = (work: Work, group: string | undefined): string =>
  work.shape === "rooms" ? `${group}` : `Group ${group}`;

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`;

export const listed = (items: string[]): string => new Intl.ListFormat("en-GB").format(items);
