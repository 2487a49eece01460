// Reads the visible tabs of an xlsx workbook as their user sees them.
import { strFromU8, unzipSync } from "fflate";
import { format } from "ssf";
import { MOST_FILE_BYTES, Table } from "./work";

const MOST_XML_BYTES = 10 * MOST_FILE_BYTES;
const MOST_CELLS = MOST_FILE_BYTES;
const TOO_LARGE = "It holds more than this page takes.";

export const isWorkbook = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;

const all = (parent: Document | Element | undefined, name: string): Element[] => [
  ...(parent?.getElementsByTagNameNS("*", name) ?? []),
];

/** Without the readings that Japanese text may carry. */
const textOf = (element: Element): string =>
  all(element, "t")
    .filter((it) => it.parentElement?.localName !== "rPh")
    .map((it) => it.textContent)
    .join("");

function placeOf(reference: string): [row: number, column: number] {
  const letters = [...reference.replace(/\d/g, "")];
  return [
    Number(reference.replace(/\D/g, "")) - 1,
    letters.reduce((sum, it) => 26 * sum + it.charCodeAt(0) - 64, 0) - 1,
  ];
}

function unpack(bytes: Uint8Array): (path: string) => Document | undefined {
  let total = 0;
  const files = unzipSync(bytes, {
    filter: ({ name, originalSize }) =>
      /^xl\/.*\.(xml|rels)$/.test(name) && (total += originalSize) <= MOST_XML_BYTES,
  });
  if (total > MOST_XML_BYTES) throw new RangeError(TOO_LARGE);
  return (path) => {
    const file = files[path];
    return file && new DOMParser().parseFromString(strFromU8(file), "application/xml");
  };
}

/** Gives what a cell shows, or null for an error or a formula with no value. */
function viewer(part: (path: string) => Document | undefined): (cell: Element) => string | null {
  const texts = all(part("xl/sharedStrings.xml"), "si").map(textOf);
  const styles = part("xl/styles.xml");
  const codes = new Map(
    all(styles, "numFmt").map((it) => [it.getAttribute("numFmtId"), it.getAttribute("formatCode")]),
  );
  const formats = all(all(styles, "cellXfs")[0], "xf")
    .map((it) => it.getAttribute("numFmtId"))
    .map((id) => codes.get(id) ?? Number(id));
  const date1904 = /1|true/.test(
    all(part("xl/workbook.xml"), "workbookPr")[0]?.getAttribute("date1904") ?? "",
  );
  return (cell) => {
    const kind = cell.getAttribute("t") ?? "n";
    const value = all(cell, "v")[0]?.textContent ?? "";
    if (kind === "inlineStr") return textOf(cell);
    if (kind === "e" || (!value && kind !== "str" && all(cell, "f").length > 0)) return null;
    if (kind === "s") return texts[Number(value)] ?? "";
    if (kind === "b") return value === "1" ? "TRUE" : "FALSE";
    const look = formats[Number(cell.getAttribute("s"))];
    if (kind !== "n" || !value) return value;
    return look && look !== "General"
      ? format(look, Number(value), { date1904 }).trim()
      : String(Number(Number(value).toPrecision(15)));
  };
}

function readTab(
  name: string,
  tab: Document | undefined,
  view: (cell: Element) => string | null,
): Table {
  const [cells, flaws]: [string[][], Table["flaws"]] = [[], []];
  let width = 0;
  let row = -1;
  for (const line of all(tab, "row")) {
    row = Number(line.getAttribute("r") ?? row + 2) - 1;
    let column = -1;
    for (const cell of all(line, "c")) {
      const reference = cell.getAttribute("r");
      const text = view(cell);
      column = reference ? placeOf(reference)[1] : column + 1;
      if (text === "") continue;
      if (text === null) flaws.push([row, column]);
      (cells[row] ??= [])[column] = text ?? "";
      width = Math.max(width, column + 1);
    }
  }
  if (cells.length * width > MOST_CELLS) throw new RangeError(TOO_LARGE);
  // A title that is merged across the columns stays one cell.
  for (const merged of all(tab, "mergeCell")) {
    const [[top, left] = [0, 0], [bottom, right] = [0, 0]] = (merged.getAttribute("ref") ?? "")
      .split(":")
      .map(placeOf);
    const last = cells[top]?.filter(Boolean).length === 1 ? left : Math.min(right, width - 1);
    for (let r = top; r <= Math.min(bottom, cells.length - 1); r++)
      for (let c = left; c <= last; c++) (cells[r] ??= [])[c] = cells[top]?.[left] ?? "";
  }
  return {
    name,
    cells: Array.from(cells, (each) => Array.from(each ?? [], (it) => it ?? "")),
    flaws,
    answers: [],
  };
}

/** Each is named after its tab. */
export function readWorkbook(bytes: Uint8Array): Table[] {
  try {
    const part = unpack(bytes);
    const view = viewer(part);
    const paths = new Map(
      all(part("xl/_rels/workbook.xml.rels"), "Relationship").map((it) => [
        it.getAttribute("Id"),
        it.getAttribute("Target")?.replace(/^(\/xl\/)?/, "xl/"),
      ]),
    );
    if (paths.size === 0) throw new Error();
    return all(part("xl/workbook.xml"), "sheet")
      .filter((it) => (it.getAttribute("state") ?? "visible") === "visible")
      .map((it) => {
        const id = [...it.attributes].find((each) => each.localName === "id")?.value ?? "";
        return readTab(it.getAttribute("name") ?? "", part(paths.get(id) ?? ""), view);
      })
      .filter((tab) => tab.cells.length > 0);
  } catch (error) {
    throw error instanceof RangeError
      ? error
      : new Error("It is damaged, or is not an xlsx workbook.");
  }
}
