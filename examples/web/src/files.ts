// Files out, and failures in words.

export function download(name: string, text: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** For the rare message that the page has no words of its own for. It drops advice for programmers. */
export function plainly(message: string): string {
  const kept = message
    .replace(/^(sheet|roll|file):(\d+):/, "Line $2 of the $1:")
    .replace(/^\w+(:\d+)?: /, "")
    .split("; ")
    .filter((part, i) => i === 0 || !/parameter "|rule "|--[a-z]/.test(part))
    .join("; ");
  return kept.charAt(0).toUpperCase() + kept.slice(1) + (/[.?]$/.test(kept) ? "" : ".");
}
