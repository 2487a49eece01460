// The first step: bring a sheet, see how it was read, and answer what is in doubt.
import { JSX } from "preact";
import { useState } from "preact/hooks";
import { Changes } from "../changes";
import { Reading } from "../cohort";
import { plainly } from "../files";
import { familyOf } from "../settling";
import {
  Answer,
  MOST_FILE_BYTES,
  MOST_PEOPLE,
  ROLES,
  Role,
  TABLE_ANSWERS,
  Work,
  renamePerson,
} from "../work";
import { Choice, FileButton, Paste, Search } from "./controls";
import { Doubts, MendRow, TableProps, answerer } from "./doubts";
import { Change } from "./history";
import { Intake, TABLE_FILES, bytesOf } from "./intake";
import { counted, listed } from "./words";

declare const EXAMPLE_SHEET: string;

interface Props {
  work: Work;
  change: Change;
  reading: Reading;
  changes: Changes | null;
  intake: Intake;
}

const SLOTS = ["sheet", "roll"] as const;

const ROLE_WORDS: Record<Role, string> = {
  person: "The person’s name",
  wishes: "Wants to be with",
  avoid: "Would rather avoid",
  apart: "Must be apart from",
  together: "Must be together with",
  attribute: "Something about them",
  other: "Nothing to go by",
};

const ROW_WORDS: Record<string, string> = {
  person: "is a person",
  skipped: "is left out",
  header: "has the headings",
};

function Bring({ work, change, intake }: Props): JSX.Element {
  const [isPasting, setPasting] = useState(false);
  const takeText = (slot: "sheet" | "roll", name: string, text: string): void => {
    setPasting(false);
    intake.takeTable(slot, name, new TextEncoder().encode(text));
  };
  const slots = work.sheet ? SLOTS : SLOTS.slice(0, 1);
  const labels = {
    sheet: work.sheet ? "Choose another sheet" : "Choose a sheet",
    roll: "Choose a roll",
  };
  return (
    <section class={work.sheet ? "card" : "card drop"}>
      <h2>{work.sheet ? "Your files" : "Bring a sheet of wishes"}</h2>
      {work.sheet ? (
        <p>
          Wishes: <b>{work.sheet.name}</b>.{" "}
          {work.roll ? (
            <>
              Roll: <b>{work.roll.name}</b>.
            </>
          ) : (
            "If not everyone answered, add a roll: a list of all the people."
          )}
        </p>
      ) : (
        <p>
          One row for each person: their name, and who they would like to be with. Other columns,
          such as sex or marks, can be used in rules. Drop a CSV or Excel file here.
        </p>
      )}
      <div class="row">
        {slots.map((slot) => (
          <FileButton
            main={!work.sheet}
            label={labels[slot]}
            accept={TABLE_FILES}
            take={(file) =>
              void bytesOf(file).then((bytes) => intake.takeTable(slot, file.name, bytes))
            }
          />
        ))}
        {work.roll && <button onClick={() => change({ roll: null })}>Remove the roll</button>}
        <button aria-expanded={isPasting} onClick={() => setPasting(!isPasting)}>
          Paste rows
        </button>
        {!work.sheet && (
          <button onClick={() => takeText("sheet", "an invented class", EXAMPLE_SHEET)}>
            Try an invented example
          </button>
        )}
      </div>
      {isPasting && (
        <Paste
          uses={slots.map((slot) => [
            `Use as the ${slot}`,
            (text) => takeText(slot, "pasted rows", text),
          ])}
        />
      )}
      <p class="hint">
        Nothing leaves this computer. Up to {MOST_PEOPLE.toLocaleString("en")} people, and{" "}
        {MOST_FILE_BYTES / 1e6} MB a file.
      </p>
    </section>
  );
}

function Columns(props: TableProps): JSX.Element {
  const { reading, slot } = props;
  const layout = reading.layouts[slot];
  const answer = answerer(props);
  const own = reading.doubts.filter((it) => it.file === slot);
  const families = own.filter((it) => it.kind === "column").map((it) => familyOf(it, layout));
  return (
    <section class={families.length > 0 ? "card attention" : "card"}>
      <h2>The columns of the {slot}</h2>
      {own
        .filter((it) => it.line === 0 && it.kind !== "column")
        .map(({ kind, question }) => (
          <div class="remark row question">
            <span>
              {kind === "no-wishes"
                ? "No column seems to name people of this sheet. If one does, say so below."
                : plainly(question)}
            </span>
            {kind === "no-wishes" && (
              <button onClick={() => answer([{ value: TABLE_ANSWERS.noWishes }])}>
                Go on with no wishes
              </button>
            )}
          </div>
        ))}
      <div class="columns">
        {layout.columns.map(({ heading, role }, column) => {
          const family = families.find((it) => it.includes(column));
          return (
            <div class={family ? "doubtful" : ""}>
              <Choice<Role | "">
                label={heading || `Column ${column + 1}`}
                value={family ? "" : role}
                options={ROLES}
                words={(it) => (it ? ROLE_WORDS[it] : "")}
                set={(value) =>
                  answer((family ?? [column]).map((each) => ({ column: each, value })))
                }
              />
              {family && <p class="hint">This names people. What does it say of them?</p>}
            </div>
          );
        })}
      </div>
      <MendRow {...props} />
    </section>
  );
}

function told({ reading, slot, table }: TableProps, { row, column, value }: Answer): string {
  const heading =
    column === undefined
      ? ""
      : reading.layouts[slot].columns[column]?.heading || `Column ${column + 1}`;
  if (row === undefined && column === undefined)
    return value === TABLE_ANSWERS.lastRow
      ? "Only each person’s last row counts"
      : "There are no wishes";
  if (row === undefined) return `“${heading}” is: ${ROLE_WORDS[value as Role]}`;
  if (column === undefined) return `Line ${row + 1} of the ${slot} ${ROW_WORDS[value]}`;
  return `Line ${row + 1} of the ${slot}, ${heading}: “${table.cells[row]?.[column] ?? ""}” is ${value ? `read as “${value}”` : "left out"}`;
}

function Answers({
  tables,
  work,
  change,
  reading,
}: Props & { tables: TableProps[] }): JSX.Element | null {
  const answers = [
    ...tables.flatMap((it) =>
      it.table.answers.map((answer, i): [string, Partial<Work>] => [
        told(it, answer),
        { [it.slot]: { ...it.table, answers: it.table.answers.toSpliced(i, 1) } },
      ]),
    ),
    ...work.added.map(({ name }, i): [string, Partial<Work>] => [
      `${name} is added`,
      { added: work.added.toSpliced(i, 1) },
    ]),
    ...work.removed.map((name, i): [string, Partial<Work>] => [
      `${name} has left`,
      { removed: work.removed.toSpliced(i, 1) },
    ]),
  ];
  if (answers.length + reading.loose.length === 0) return null;
  return (
    <section class="card" aria-label="Your answers">
      {answers.length > 0 && <h2>Your answers</h2>}
      <ul class="lines">
        {answers.map(([text, undone]) => (
          <li key={text}>
            <span>{text}</span>
            <button class="last" onClick={() => change(undone)}>
              Take back
            </button>
          </li>
        ))}
      </ul>
      {reading.loose.length > 0 && (
        <details>
          <summary>
            {counted(reading.loose.length, "name was", "names were")} spelt another way, but
            recognised
          </summary>
          <ul>
            {reading.loose.map(({ typed, person }) => (
              <li>
                “{typed}” is {person}
              </li>
            ))}
          </ul>
        </details>
      )}
    </section>
  );
}

function WhoChanged({ work, change, changes }: Props): JSX.Element | null {
  if (!changes || changes.left.length + changes.joined.length === 0) return null;
  const { joined, unsure } = changes;
  const gone = changes.left.filter((name) => !unsure.some(([it]) => it === name));
  return (
    <section class={unsure.length > 0 ? "card attention" : "card"} aria-label="Who has changed">
      <h2>Who has changed</h2>
      {gone.length > 0 && <p>Left: {listed(gone)}.</p>}
      {joined.length > 0 && <p>Joined: {listed(joined)}.</p>}
      <ul class="lines">
        {unsure.map(([name, near]) => (
          <li key={name}>
            <b>Has {name} left, or is the name spelt another way now?</b>
            {near && (
              <button onClick={() => change(renamePerson(work, name, near))}>It is {near}</button>
            )}
            <Search
              label="Now called"
              names={joined}
              choose={(now) => change(renamePerson(work, name, now))}
            />
            <button onClick={() => change({ removed: [...work.removed, name] })}>
              They have left
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}

export function SheetStep(props: Props): JSX.Element {
  const { work, change, reading } = props;
  const tables = SLOTS.flatMap((slot) =>
    work[slot] ? [{ work, change, reading, slot, table: work[slot] }] : [],
  );
  return (
    <>
      <Bring {...props} />
      {reading.error && (
        <p class="trouble" role="alert">
          {reading.error}
        </p>
      )}
      {tables.map((it) => (
        <Columns key={it.slot} {...it} />
      ))}
      {tables.map((it) => (
        <Doubts key={it.slot} {...it} />
      ))}
      <WhoChanged {...props} />
      <Answers {...props} tables={tables} />
    </>
  );
}
