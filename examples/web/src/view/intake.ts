// From a file's bytes to a table in the work, asking whatever that takes.
import { Reading, read } from "../cohort";
import { messageOf, plainly } from "../files";
import { carried } from "../settling";
import { Library, LibraryError } from "../softmhv";
import { answered, parseRooms, parseTable } from "../tables";
import { MOST_FILE_BYTES, NEW_WORK, Slot, Table, Work } from "../work";
import { isWorkbook, readWorkbook } from "../workbook";
import { Question } from "./controls";
import { Change } from "./history";

export const TABLE_FILES = ".csv,.tsv,.txt,.xlsx";

/** The most that the field for a room's size takes. */
const MOST_PLACES = 99999;

type Parameters = Record<string, string>;

/** One byte past the limit is enough to refuse a file. */
export const bytesOf = async (file: File): Promise<Uint8Array> =>
  new Uint8Array(await file.slice(0, MOST_FILE_BYTES + 1).arrayBuffer());

export class Intake {
  constructor(
    private readonly library: Library,
    private readonly work: Work,
    private readonly reading: Reading,
    private readonly page: {
      change: Change;
      ask: (question: Question) => void;
      complain: (message: string) => void;
    },
  ) {}

  takeTable(slot: Slot, name: string, bytes: Uint8Array): void {
    const hasPeople = (sheet: Table): boolean => {
      const { names, doubts, error } = read(this.library, { sheet, roll: null, added: [] });
      return (
        !error &&
        names.length > 1 &&
        (slot === "roll" || !doubts.some((it) => it.kind === "no-wishes"))
      );
    };
    this.open(name, bytes, hasPeople, (table) => {
      const { error } = read(this.library, { sheet: table, roll: null, added: [] });
      if (error) throw new Error(error);
      if (slot === "roll" || !this.work.sheet) return this.replace(slot, table);
      this.page.ask({
        title: `Whose sheet is “${table.name}”?`,
        text: "For the same people, the columns’ roles, the rules, the groups and the pins are kept.",
        choices: [
          ["This class again", () => this.replace(slot, table)],
          ["Another class", () => this.page.change({ ...NEW_WORK, sheet: table })],
        ],
      });
    });
  }

  takeRooms(name: string, bytes: Uint8Array): void {
    this.open(
      name,
      bytes,
      () => true,
      (table) =>
        this.attempt(name, {}, (parameters) => {
          const rooms = parseRooms(this.library, table, MOST_PLACES, parameters);
          if (rooms.length === 0) throw new Error("It has no rooms.");
          this.page.change({ rooms });
        }),
    );
  }

  /** Who was removed, or added, belongs to the old table. */
  private replace(slot: Slot, table: Table): void {
    const { work, reading } = this;
    const old = work[slot];
    const { layouts } = read(this.library, { ...work, [slot]: table, added: [] });
    const present = (reading.cohort?.people ?? [])
      .map((it) => it.name)
      .filter((it) => !work.removed.includes(it));
    this.page.change({
      [slot]: old
        ? answered(table, carried(old, reading.layouts[slot], table, layouts[slot]))
        : table,
      earlier: work.earlier.length > 0 ? work.earlier : present,
      removed: [],
      added: [],
      isRollNew: work.isRollNew || (slot === "roll" && !old),
    });
  }

  private open(
    name: string,
    bytes: Uint8Array,
    isWanted: (tab: Table) => boolean,
    take: (table: Table) => void,
  ): void {
    this.attempt(name, {}, (parameters) => {
      if (bytes.length > MOST_FILE_BYTES)
        throw new Error(
          `It is larger than ${MOST_FILE_BYTES / 1e6} MB, which is the most that this page takes.`,
        );
      if (!isWorkbook(bytes)) return take(this.parse(name, bytes, parameters));
      const all = readWorkbook(bytes);
      const tabs = all.some(isWanted) ? all.filter(isWanted) : all;
      const choices = tabs.map((tab): Question["choices"][number] => [
        tab.name,
        () =>
          this.attempt(name, {}, () =>
            take({ ...tab, name: all.length > 1 ? `${name}, ${tab.name}` : name }),
          ),
      ]);
      if (choices.length === 0) throw new Error("It is empty.");
      if (choices.length === 1) return choices[0]?.[1]();
      this.page.ask({
        title: "Which tab?",
        text: `“${name}” has several that could be meant.`,
        choices,
      });
    });
  }

  private parse(name: string, bytes: Uint8Array, parameters: Parameters): Table {
    try {
      return parseTable(this.library, name, bytes, parameters);
    } catch (error) {
      const isBinary =
        error instanceof LibraryError && error.doubts.length === 0 && bytes.includes(0);
      throw isBinary
        ? new Error("It is not a table. Save it as CSV or xlsx, and try again.")
        : error;
    }
  }

  /** Asks about a doubt that stops a whole file, and tries again with the answer. */
  private attempt(
    name: string,
    parameters: Parameters,
    act: (parameters: Parameters) => void,
  ): void {
    try {
      act(parameters);
    } catch (error) {
      const [doubt] = error instanceof LibraryError ? error.doubts : [];
      if (!doubt?.answers.length)
        return this.page.complain(`“${name}” could not be read. ${plainly(messageOf(error))}`);
      this.page.ask({
        title: `A question about “${name}”`,
        text:
          doubt.kind === "encoding"
            ? "The file does not say how its accented letters were saved."
            : plainly(`file:${doubt.line}: ${doubt.question}`),
        choices: doubt.answers.map(({ parameter, value, meaning }) => {
          const list =
            parameter.endsWith("-rows") && parameters[parameter] ? `${parameters[parameter]},` : "";
          const label = ENCODING_WORDS[value] ?? plainly(`this ${meaning}`);
          return [
            label,
            () => this.attempt(name, { ...parameters, [parameter]: list + value }, act),
          ];
        }),
      });
    }
  }
}

const ENCODING_WORDS: Record<string, string> = {
  "windows-1252": "On Windows, in a western European language",
  "windows-1250": "On Windows, in a central European language",
  macintosh: "On an older Mac",
};
