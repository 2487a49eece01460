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
};

export function describe(work: Work, owner: Owner): string {
  if (typeof owner === "string") return OWNER_WORDS[owner];
  const rule = work.rules[owner];
  if (!rule) return "";
  const subject = rule.people.length > 0 ? rule.people.join(", ") : rule.column;
  const hasValue = ["not-alone", "forbid", "place"].includes(rule.kind);
  return `${RULE_WORDS[rule.kind]}: ${subject}${hasValue ? ` (${rule.value})` : ""}`;
}

export const strengthOf = (work: Work, owner: Owner): Strength =>
  typeof owner === "string" ? work.strengths[owner] : (work.rules[owner]?.strength ?? "must");

export const withStrength = (work: Work, owner: Owner, strength: Strength): Partial<Work> =>
  typeof owner === "string"
    ? { strengths: { ...work.strengths, [owner]: strength } }
    : { rules: work.rules.with(owner, { ...(work.rules[owner] as Rule), strength }) };

export const titleOf = (work: Work, group: string | undefined): string =>
  work.shape === "rooms" ? `${group}` : `Group ${group}`;

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`;

/** The library's messages start with a file and a line, and may end with advice for programmers. */
export function plainly(message: string): string {
  const said = message
    .replace(/^(sheet|roll):(\d+):/, "Line $2 of the $1:")
    .replace(/^\w+(:\d+)?: /, "");
  const kept = said
    .split("; ")
    .filter((part, i) => i === 0 || !/parameter "|rule "|--[a-z]/.test(part))
    .join("; ");
  return kept.charAt(0).toUpperCase() + kept.slice(1) + (kept.endsWith(".") ? "" : ".");
}
