// The first step: bring a sheet, see how it was read, and put its names right.
import { JSX } from "preact";
import { useState } from "preact/hooks";
import { Note, Reading, corrected } from "../cohort";
import { MOST_FILE_BYTES, MOST_PEOPLE, ROLES, Role, Table, Work } from "../work";
import { Choice, FileButton, Tick } from "./controls";
import { Change } from "./history";
import { counted, plainly } from "./words";

declare const EXAMPLE_SHEET: string;

export type Slot = "sheet" | "roll";

interface Props {
  work: Work;
  change: Change;
  reading: Reading;
  takeFile: (slot: Slot, file: File) => void;
  takeTable: (slot: Slot, table: Table) => void;
  complain: (message: string) => void;
}

const TABLES = ".csv,.tsv,.txt,.xlsx";
const MOST_SHOWN = 25;

const ROLE_WORDS: Record<Role, string> = {
  person: "The person’s name",
  wish: "Wants to be with",
  avoid: "Would rather avoid",
  apart: "Must be apart from",
  attribute: "Something else about them",
};

const DOUBT_WORDS = new Map([
  ["unknown", "matches nobody"],
  ["ambiguous", "fits more than one person"],
  ["added", "was named, but has no row"],
]);

export const doubtsOf = ({ notes }: Reading, work: Work): Note[] =>
  notes.filter((note) => DOUBT_WORDS.has(note.kind) && !work.settled.includes(note.text));

function Bring({ work, change, takeFile, takeTable }: Props): JSX.Element {
  const [pasted, setPasted] = useState<string | null>(null);
  const use = (slot: Slot): void => takeTable(slot, { name: "pasted rows", text: pasted ?? "" });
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
        <FileButton
          main={!work.sheet}
          label={work.sheet ? "Choose another sheet" : "Choose a sheet"}
          accept={TABLES}
          take={(file) => takeFile("sheet", file)}
        />
        {work.sheet && (
          <FileButton
            label="Choose a roll"
            accept={TABLES}
            take={(file) => takeFile("roll", file)}
          />
        )}
        {work.roll && <button onClick={() => change({ roll: null })}>Remove the roll</button>}
        <button
          aria-expanded={pasted !== null}
          onClick={() => setPasted(pasted === null ? "" : null)}
        >
          Paste rows
        </button>
        {!work.sheet && (
          <button
            onClick={() => takeTable("sheet", { name: "an invented class", text: EXAMPLE_SHEET })}
          >
            Try an invented example
          </button>
        )}
      </div>
      {pasted !== null && (
        <>
          <textarea
            aria-label="Rows copied from a spreadsheet"
            rows={6}
            value={pasted}
            onInput={(event) => setPasted(event.currentTarget.value)}
          />
          <div class="row">
            <button disabled={!pasted} onClick={() => use("sheet")}>
              Use as the sheet
            </button>
            {work.sheet && (
              <button disabled={!pasted} onClick={() => use("roll")}>
                Use as the roll
              </button>
            )}
          </div>
        </>
      )}
      <p class="hint">
        Nothing leaves this computer. Up to {MOST_PEOPLE.toLocaleString("en")} people, and{" "}
        {MOST_FILE_BYTES / 1e6} MB a file.
      </p>
    </section>
  );
}

function Columns({ work, change, reading }: Props): JSX.Element {
  const roles = work.roles.length > 0 ? work.roles : reading.columns.map((column) => column.role);
  const loose = reading.notes.filter((note) => note.kind === "loose");
  return (
    <section class="card">
      <h2>What each column was taken for</h2>
      {reading.error && (
        <p class="trouble" role="alert">
          {plainly(reading.error)}
        </p>
      )}
      {reading.warnings.map((warning) => (
        <p class="remark">{plainly(warning)}</p>
      ))}
      <div class="columns">
        {roles.map((role, i) => (
          <Choice
            label={reading.columns[i]?.heading || `Column ${i + 1}`}
            value={role}
            options={ROLES}
            words={(it) => ROLE_WORDS[it]}
            set={(it) => change({ roles: roles.with(i, it) })}
          />
        ))}
      </div>
      <Tick
        label="If someone answered twice, count only their last row"
        value={work.lastRowCounts}
        set={(lastRowCounts) => change({ lastRowCounts })}
      />
      {loose.length > 0 && (
        <details>
          <summary>
            {counted(loose.length, "name was", "names were")} spelt another way, but recognised
          </summary>
          <ul>
            {loose.map((note) => (
              <li>
                Line {note.line}: “{note.text}” is {note.match}
              </li>
            ))}
          </ul>
        </details>
      )}
    </section>
  );
}

function Doubts({ work, change, reading, complain }: Props): JSX.Element | null {
  const doubts = doubtsOf(reading, work);
  const names = (reading.cohort?.people ?? [])
    .map((person) => person.name)
    .sort((a, b) => a.localeCompare(b));
  const correct = (note: Note, name: string): void => {
    const table = corrected(work[note.file] as Table, note, name);
    if (table) change({ [note.file]: table });
    else
      complain(
        `“${note.text}” cannot be changed here. Put it right on line ${note.line} of the file, and bring that again.`,
      );
  };
  const settle = (notes: Note[]): string[] => [...work.settled, ...notes.map((note) => note.text)];
  if (doubts.length === 0) return null;
  return (
    <section class="card attention">
      <h2>{counted(doubts.length, "name")} to check</h2>
      <ul class="lines">
        {doubts.slice(0, MOST_SHOWN).map((note) => (
          <li key={`${note.line} ${note.column} ${note.text}`}>
            <span>
              <b>“{note.text}”</b> on line {note.line} {DOUBT_WORDS.get(note.kind)}.
            </span>
            {note.match && (
              <button class="main" onClick={() => correct(note, note.match)}>
                It is {note.match}
              </button>
            )}
            <Choice
              quiet
              label={`Who “${note.text}” is`}
              value=""
              options={["", ...names.filter((name) => name !== note.text)]}
              words={(name) => name || "Someone else…"}
              set={(name) => correct(note, name)}
            />
            {note.kind === "added" && (
              <button onClick={() => change({ settled: settle([note]) })}>Keep as a person</button>
            )}
            <button
              onClick={() =>
                change({
                  settled: settle([note]),
                  removed: note.kind === "added" ? [...work.removed, note.text] : work.removed,
                })
              }
            >
              Leave out
            </button>
          </li>
        ))}
      </ul>
      {doubts.length > 1 && (
        <button onClick={() => change({ settled: settle(doubts) })}>
          Keep all who have no row, and leave out the rest
        </button>
      )}
    </section>
  );
}

export const SheetStep = (props: Props): JSX.Element => (
  <>
    <Bring {...props} />
    <Doubts {...props} />
    {props.work.sheet && <Columns {...props} />}
  </>
);
