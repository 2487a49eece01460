// The second step: what groups are wanted, and under which rules.
import { JSX } from "preact";
import { Owner, Problem, strengthOf } from "../problem";
import { COLUMN_RULES, PEOPLE_RULES, Rule, STRENGTHS, Work } from "../work";
import { Choice, Count, Pick, Text, Tick } from "./controls";
import { Change } from "./history";
import { Rooms } from "./rooms";
import { RULE_WORDS, STRENGTH_WORDS, describe, listed, titleOf, withStrength } from "./words";

interface Props {
  work: Work;
  change: Change;
  problem: Problem;
  takeRooms: (name: string, bytes: Uint8Array) => void;
}

const SHAPE_WORDS = {
  count: "A number of even groups",
  size: "Groups of a size",
  rooms: "Named rooms",
};

const isOnColumn = (kind: Rule["kind"]): boolean => COLUMN_RULES.some((other) => other === kind);

const Strength = ({ work, change, owner }: Props & { owner: Owner }): JSX.Element => (
  <Choice
    quiet
    label={`How firmly: ${describe(work, owner)}`}
    value={strengthOf(work, owner)}
    options={STRENGTHS}
    words={(it) => STRENGTH_WORDS[it]}
    set={(it) => change(withStrength(work, owner, it))}
  />
);

function Remarks({ problem, owner, change }: Props & { owner: Owner }): JSX.Element | null {
  const refusal = problem.refusals.get(owner);
  if (!refusal) return null;
  return (
    <div class="trouble row">
      <span>{refusal.message}</span>
      {refusal.isOfBlanks && (
        <>
          <button onClick={() => change({ blanks: "any" })}>They may go in any group</button>
          <button onClick={() => change({ blanks: "value" })}>A blank is a value of its own</button>
        </>
      )}
    </div>
  );
}

function Sizes(props: Props): JSX.Element {
  const { work, change, problem } = props;
  return (
    <section class="card">
      <h2>Groups for {problem.names.length} people</h2>
      <div class="row">
        <Choice
          label="Form"
          value={work.shape}
          options={["count", "size", "rooms"]}
          words={(it) => SHAPE_WORDS[it]}
          set={(shape) => change({ shape })}
        />
        {work.shape === "count" && (
          <Count
            label="How many"
            least={1}
            value={work.count}
            set={(count) => change({ count: Math.min(count, problem.names.length) })}
          />
        )}
        {work.shape === "count" && (
          <Count label="Uneven by up to, %" value={work.slack} set={(slack) => change({ slack })} />
        )}
        {work.shape === "size" && (
          <Count
            label="From"
            least={1}
            value={work.size.least}
            set={(least) => change({ size: { least, most: Math.max(least, work.size.most) } })}
          />
        )}
        {work.shape === "size" && (
          <Count
            label="To"
            least={1}
            value={work.size.most}
            set={(most) => change({ size: { most, least: Math.min(most, work.size.least) } })}
          />
        )}
        <Choice
          label="Each person takes"
          value={work.places}
          options={["", ...problem.cohort.headings]}
          words={(it) => (it ? `The places in “${it}”` : "One place")}
          set={(places) =>
            change({
              places,
              rules: work.rules.filter((it) => it.kind !== "spread" || it.column !== places),
            })
          }
        />
        <Strength {...props} owner="sizes" />
      </div>
      {work.shape === "rooms" && <Rooms {...props} />}
      <Remarks {...props} owner="sizes" />
      <div class="row">
        <Count
          label="Friends that each needs in their group"
          value={work.need}
          set={(need) => change({ need })}
        />
        <Tick
          label="An earlier wish counts for more"
          value={work.ranked}
          set={(ranked) => change({ ranked })}
        />
      </div>
    </section>
  );
}

function RuleLine(props: Props & { rule: Rule; owner: number }): JSX.Element {
  const { work, change, problem, rule, owner } = props;
  const { headings, people } = problem.cohort;
  const edit = (part: Partial<Rule>): void =>
    change({ rules: work.rules.with(owner, { ...rule, ...part }) });
  const gone = rule.people.filter((name) => !problem.names.includes(name));
  const value = { value: rule.value, set: (it: string) => edit({ value: it }) };
  const values = [
    ...new Set(people.map((person) => person.cells[headings.indexOf(rule.column)] ?? "")),
  ]
    .filter(Boolean)
    .sort();
  return (
    <li aria-label={RULE_WORDS[rule.kind]}>
      {rule.kind !== "needs" && <Strength {...props} />}
      <b>{RULE_WORDS[rule.kind]}</b>
      {isOnColumn(rule.kind) ? (
        <Choice
          quiet
          label="Column"
          value={rule.column}
          options={headings}
          set={(column) => edit({ column })}
        />
      ) : (
        <Pick
          label="Add a person"
          names={problem.names}
          value={rule.people}
          set={(it) => edit({ people: it })}
        />
      )}
      {rule.kind === "spread" && (
        <Choice
          quiet
          label="Leeway"
          {...value}
          options={["", "1", "2", "3"]}
          words={(it) => (it ? `Give or take ${it}` : "Exactly")}
        />
      )}
      {rule.kind === "balance" && <Text label="Within" {...value} />}
      {rule.kind === "not-alone" && <Choice quiet label="Value" {...value} options={values} />}
      {(rule.kind === "forbid" || rule.kind === "place") && (
        <Choice
          quiet
          label="Group"
          {...value}
          options={problem.groups}
          words={(it) => titleOf(work, it)}
        />
      )}
      {rule.kind === "needs" && <Text label="Friends" {...value} />}
      <button
        class="last"
        aria-label={`Remove the rule ${describe(work, owner)}`}
        onClick={() => change({ rules: work.rules.toSpliced(owner, 1) })}
      >
        Remove
      </button>
      <Remarks {...props} />
      {gone.length > 0 && (
        <p class="remark">This no longer applies to {listed(gone)}, who left the list.</p>
      )}
    </li>
  );
}

export function RulesStep(props: Props): JSX.Element {
  const { work, change, problem } = props;
  const { headings, pairs } = problem.cohort;
  const add = (kind: Rule["kind"]): void => {
    const column = isOnColumn(kind) ? (headings[0] ?? "") : "";
    change({
      rules: [
        ...work.rules,
        { kind, strength: kind === "balance" ? "should" : "must", column, value: "", people: [] },
      ],
    });
  };
  return (
    <>
      <Sizes {...props} />
      <section class="card">
        <h2>Rules</h2>
        <p class="hint">
          A “must” is always kept. Breaking a “should” counts like leaving one person without a
          friend, and “if possible” a quarter as much.
        </p>
        <ul class="lines">
          {[...new Set(pairs.map((pair) => pair.kind))].map((owner) => (
            <li>
              <Strength {...props} owner={owner} />
              <b>{describe(work, owner)}</b>
            </li>
          ))}
          {work.relaxed.map((pair, i) => (
            <li>
              <span>
                Only a “should”: <b>{describe(work, pair)}</b>
              </span>
              <button
                class="last"
                onClick={() => change({ relaxed: work.relaxed.toSpliced(i, 1) })}
              >
                Take back
              </button>
            </li>
          ))}
          {work.rules.map((rule, owner) => (
            <RuleLine {...props} rule={rule} owner={owner} />
          ))}
        </ul>
        {[headings.length > 0 ? COLUMN_RULES : [], PEOPLE_RULES].map((kinds) => (
          <div class="row">
            {kinds.map((kind) => (
              <button class="chip" onClick={() => add(kind)}>
                + {RULE_WORDS[kind]}
              </button>
            ))}
          </div>
        ))}
        {work.blanks !== "ask" && work.rules.some((rule) => rule.kind === "unmixed") && (
          <Tick
            label="Someone with a blank in a column that is not mixed may go in any group"
            value={work.blanks === "any"}
            set={(isFree) => change({ blanks: isFree ? "any" : "value" })}
          />
        )}
        {work.shape === "rooms" && (
          <Tick
            label="Spread in proportion to the sizes of the rooms"
            value={work.proportional}
            set={(proportional) => change({ proportional })}
          />
        )}
        <Tick
          label="If the musts cannot all be kept, break as few as can be"
          value={work.bestEffort}
          set={(bestEffort) => change({ bestEffort })}
        />
      </section>
    </>
  );
}
