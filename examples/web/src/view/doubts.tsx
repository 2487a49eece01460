// A table's rows that are in doubt, each with its cells and its questions. Any cell can be mended.
import { JSX } from "preact";
import { useState } from "preact/hooks";
import { Reading } from "../cohort";
import { plainly } from "../files";
import { renamingRow, replacing } from "../settling";
import { Doubt } from "../softmhv";
import { answered, cellOf, nameIn, upTo } from "../tables";
import { Answer, Slot, TABLE_ANSWERS, Table, Work } from "../work";
import { Search, Text } from "./controls";
import { Change } from "./history";
import { counted } from "./words";

export interface TableProps {
  work: Work;
  change: Change;
  reading: Reading;
  slot: Slot;
  table: Table;
}

const MOST_ROWS = 25;

export const answerer =
  ({ change, slot, table }: TableProps) =>
  (answers: Answer[]): void =>
    change({ [slot]: answered(table, answers) });

function questionOf({ kind, text, question }: Doubt, isOwnName: boolean): string {
  const words: Record<string, string> = {
    unknown: isOwnName ? `“${text}” is not on the roll.` : `“${text}” matches nobody.`,
    ambiguous: `“${text}” fits more than one person.`,
    row: `Is “${text}” a person? The row is unlike the others.`,
    header: "Is this row a person, or the headings?",
    nameless: "This row has no name. Type one in its cell, or leave the row out.",
    repeat: `“${text}” has an earlier row too. For a namesake, change the name in its cell.`,
    flaw: "This cell has an error, or a formula with no value. Type what it should be.",
  };
  return words[kind] ?? plainly(question);
}

function Question(props: TableProps & { doubt: Doubt }): JSX.Element {
  const { work, change, reading, slot, table, doubt } = props;
  const { kind, text, match } = doubt;
  const [row, column, layout] = [doubt.line - 1, doubt.column - 1, reading.layouts[slot]];
  const answer = answerer(props);
  const isName = kind === "unknown" || kind === "ambiguous";
  const isOwnName = layout.columns[column]?.role === "person";
  const is = (name: string): void => answer(replacing(table, layout, doubt, name));
  const setRow = (at: number, value: string): void => answer([{ row: at, value }]);
  const earlier =
    kind === "repeat"
      ? upTo(row).findLast(
          (it) => layout.rows[it] === "person" && nameIn(table, layout, it) === match,
        )
      : undefined;
  const addPerson = (): void =>
    change({ added: [...work.added, { name: text, cells: [], wishes: [] }] });
  // The slip may be in the name that the person gave for themselves.
  const ownRow =
    kind === "unknown" && !work.roll
      ? upTo(table.cells.length).find((it) => match && nameIn(table, layout, it) === match)
      : undefined;
  const choices: [isOffered: unknown, label: string, act: () => void][] = [
    [isName && match, `It is ${match}`, () => is(match)],
    [
      ownRow !== undefined,
      `“${match}” is the misspelt one`,
      () => answer(renamingRow(layout, ownRow ?? 0, text)),
    ],
    [kind === "unknown", "Add them as a person", addPerson],
    [isName && !isOwnName, "Leave out", () => is("")],
    [kind === "row" || kind === "header", "It is a person", () => setRow(row, "person")],
    [kind === "header", "It has the headings", () => setRow(row, "header")],
    [
      earlier !== undefined,
      `Use this row, and not line ${Number(earlier) + 1}`,
      () => setRow(earlier ?? 0, "skipped"),
    ],
    [
      kind === "repeat" && slot === "sheet",
      "Use everyone’s last row",
      () => answer([{ value: TABLE_ANSWERS.lastRow }]),
    ],
    [kind === "flaw", "Leave it blank", () => answer([{ row, column, value: "" }])],
    [kind !== "flaw" && (!isName || isOwnName), "Leave the row out", () => setRow(row, "skipped")],
  ];
  return (
    <div class="row question">
      <b>{questionOf(doubt, isOwnName)}</b>
      {choices.map(([isOffered, label, act]) =>
        isOffered ? <button onClick={act}>{label}</button> : null,
      )}
      {isName && <Search label="Someone else" names={reading.names} choose={is} />}
    </div>
  );
}

function Row(props: TableProps & { row: number; doubts: Doubt[] }): JSX.Element {
  const { reading, slot, table, row, doubts } = props;
  const { columns } = reading.layouts[slot];
  const isDoubted = (column: number): boolean => doubts.some((it) => it.column === column + 1);
  // In a wide table the cell in doubt would be out of sight.
  const reveal = (cell: HTMLElement | null): void => {
    const list = cell?.parentElement;
    if (cell && list)
      list.scrollLeft = cell.offsetLeft + cell.offsetWidth - list.offsetLeft - list.clientWidth;
  };
  return (
    <li aria-label={`Line ${row + 1} of the ${slot}`}>
      <span class="hint">
        Line {row + 1}: {nameIn(table, reading.layouts[slot], row)}
      </span>
      <div class="cells">
        {columns.map(({ heading }, column) => (
          <div class={isDoubted(column) ? "doubtful" : ""} ref={isDoubted(column) ? reveal : null}>
            <Text
              label={heading || `Column ${column + 1}`}
              value={cellOf(table, row, column)}
              set={(value) => answerer(props)([{ row, column, value }])}
            />
          </div>
        ))}
      </div>
      {doubts.map((doubt) => (
        <Question {...props} key={`${doubt.column} ${doubt.text}`} doubt={doubt} />
      ))}
    </li>
  );
}

export function Doubts(props: TableProps): JSX.Element | null {
  const { reading, slot, table } = props;
  const doubts = reading.doubts.filter(
    (it) => it.file === slot && it.line > 0 && it.kind !== "column",
  );
  const rows = [...new Set(doubts.map((it) => it.line - 1))].sort((a, b) => a - b);
  const layout = reading.layouts[slot];
  const strays = doubts.filter(
    (it) => it.kind === "unknown" && layout.columns[it.column - 1]?.role !== "person",
  );
  const leaveAllOut = (): void =>
    props.change({
      [slot]: strays.reduce((now, it) => answered(now, replacing(now, layout, it, "")), table),
    });
  if (rows.length === 0) return null;
  return (
    <section class="card attention">
      <h2>
        {counted(doubts.length, "thing")} to check in the {slot}
      </h2>
      <ul class="lines">
        {rows.slice(0, MOST_ROWS).map((row) => (
          <Row {...props} key={row} row={row} doubts={doubts.filter((it) => it.line === row + 1)} />
        ))}
      </ul>
      {strays.length > 1 && (
        <button onClick={leaveAllOut}>Leave out all {strays.length} names that match nobody</button>
      )}
    </section>
  );
}

/** For a slip that raised no doubt. */
export function MendRow(props: TableProps): JSX.Element {
  const { reading, slot, table } = props;
  const [row, setRow] = useState<number | null>(null);
  const layout = reading.layouts[slot];
  const rows = new Map(
    upTo(table.cells.length)
      .filter((it) => layout.rows[it] === "person")
      .map((it) => [`${nameIn(table, layout, it)}, line ${it + 1}`, it]),
  );
  return (
    <>
      <Search
        label={`Mend a row of the ${slot}`}
        names={[...rows.keys()]}
        choose={(name) => setRow(rows.get(name) ?? null)}
      />
      {row !== null && row < table.cells.length && (
        <ul class="lines">
          <Row {...props} row={row} doubts={[]} />
        </ul>
      )}
    </>
  );
}
