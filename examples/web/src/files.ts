// Files in and out. What a table means is the library's to say; this only turns it into text.
import readWorkbook from "read-excel-file/universal";
import { MOST_FILE_BYTES } from "./work";

export const asCsv = (rows: (string | number)[][]): string =>
  rows
    .map((row) => row.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join(",") + "\n")
    .join("");

function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  if (bytes.includes(0))
    throw new Error("It is not a table. Save it as CSV or xlsx, and try again.");
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** The first sheet that is not empty, and what to say if there are others. */
async function fromWorkbook(bytes: ArrayBuffer): Promise<[string, string]> {
  const sheets = await readWorkbook(bytes).catch(() => {
    throw new Error("It is damaged, or is not an xlsx workbook.");
  });
  const [first, ...others] = sheets.filter((sheet) => sheet.data.length > 0);
  if (!first) throw new Error("It is empty.");
  const show = (cell: unknown): string =>
    cell instanceof Date ? cell.toISOString() : String(cell ?? "");
  return [
    asCsv(first.data.map((row) => row.map(show))),
    others.length > 0 ? `The workbook has several sheets. Only “${first.sheet}” was read.` : "",
  ];
}

export async function textOf(file: File): Promise<[text: string, remark: string]> {
  // Saved work holds a sheet and a roll, with their quotes escaped.
  const most = file.name.endsWith(".json") ? 4 * MOST_FILE_BYTES : MOST_FILE_BYTES;
  const tooLarge = new Error(
    `It is larger than ${most / 1e6} MB, which is the most that this page takes.`,
  );
  if (file.size > most) throw tooLarge;
  const buffer = await file.arrayBuffer();
  const bytes = new Uint8Array(buffer);
  const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;
  const [text, remark] = isZip ? await fromWorkbook(buffer) : [decode(bytes), ""];
  if (text.length > most) throw tooLarge;
  return [text, remark];
}

export function download(name: string, text: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);
