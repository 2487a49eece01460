// A binding of softmhv.h. It calls any function by its C name, and looks after memory and failures.

/** A pointer into the module's memory. */
export type Pointer = number;

/** A bigint is an int64_t. Texts and arrays are copied in, and arrays of numbers are copied back out. */
export type Argument =
  | number
  | bigint
  | string
  | string[]
  | null
  | Int32Array
  | Uint8Array
  | Float64Array
  | BigInt64Array;

export const Status = { ok: 0, memory: 2, infeasible: 8 } as const;

/** Something in the input that the library will not guess. Lines and columns count from 1. */
export interface Doubt {
  kind: string;
  file: string;
  line: number;
  column: number;
  text: string;
  match: string;
  question: string;
  answers: { parameter: string; value: string; meaning: string }[];
}

export class LibraryError extends Error {
  constructor(
    message: string,
    readonly status: number,
    readonly doubts: Doubt[] = [],
  ) {
    super(message);
  }
}

const NOT_SUPPORTED = 52;
const NAME_SIZE = 4096;

/** One character of another's folded form, in which case and accents' encodings do not count. */
const fold = (code: number, place: number): number =>
  [...String.fromCodePoint(code).normalize("NFKD").toUpperCase().toLowerCase()][place]?.codePointAt(
    0,
  ) ?? 0;

/** Room for one int32_t, or one pointer. */
export const slot = (): Int32Array => new Int32Array(1);

export class Library {
  readonly contexts = new Map<Pointer, Context>();
  private exports: WebAssembly.Exports = {};

  static async load(bytes: BufferSource): Promise<Library> {
    const library = new Library();
    // The module has no files and no network. All that it gets is a clock.
    const system = (given: WebAssembly.ModuleImports): WebAssembly.ModuleImports =>
      new Proxy(given, { get: (_, name: string) => given[name] ?? (() => NOT_SUPPORTED) });
    const { instance } = await WebAssembly.instantiate(bytes, {
      env: system({ fold_in_host: fold }),
      wasi_snapshot_preview1: system({
        clock_time_get: (_clock: number, _precision: bigint, time: Pointer) => {
          new DataView(library.memory).setBigInt64(
            time,
            BigInt(Math.round(performance.now() * 1e6)),
            true,
          );
          return 0;
        },
      }),
      host: {
        warned: (text: Pointer, context: Pointer) =>
          library.contexts.get(context)?.warnings.push(library.text(text)),
        improved: (progress: Pointer, context: Pointer) => {
          library.contexts.get(context)?.onImprovement?.(progress);
          return 0;
        },
        progressed: (progress: Pointer, context: Pointer) =>
          Number(library.contexts.get(context)?.onProgress?.(progress) ?? false),
      },
    });
    library.exports = instance.exports;
    library.call("_initialize");
    return library;
  }

  get memory(): ArrayBuffer {
    return (this.exports.memory as WebAssembly.Memory).buffer;
  }

  text(start: Pointer | undefined): string {
    const bytes = new Uint8Array(this.memory, start);
    return start ? new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0))) : "";
  }

  call(name: string, ...given: Argument[]): number {
    const lent: [Pointer, Uint8Array][] = [];
    const lend = (bytes: Uint8Array): Pointer => {
      const start = this.call("malloc", bytes.length + 1);
      if (!start) throw new LibraryError("out of memory", Status.memory);
      new Uint8Array(this.memory, start).set(bytes);
      lent.push([start, bytes]);
      return start;
    };
    const pass = (it: Argument): number | bigint => {
      if (typeof it === "string") return lend(new TextEncoder().encode(it + "\0"));
      if (Array.isArray(it)) return pass(Int32Array.from(it, (text) => Number(pass(text))));
      return ArrayBuffer.isView(it)
        ? lend(new Uint8Array(it.buffer, it.byteOffset, it.byteLength))
        : (it ?? 0);
    };
    if (typeof this.exports[name] !== "function")
      throw new TypeError(`there is no function ${name}`);
    try {
      return Number(
        (this.exports[name] as (...values: (number | bigint)[]) => number | bigint)(
          ...given.map(pass),
        ),
      );
    } finally {
      for (const [start, bytes] of lent) {
        bytes.set(new Uint8Array(this.memory, start, bytes.length));
        this.call("free", start);
      }
    }
  }
}

/** Lends a new context, and frees it with all that was made in it. */
export function within<T>(library: Library, use: (context: Context) => T): T {
  const context = new Context(library);
  try {
    return use(context);
  } finally {
    context.close();
  }
}

/** A context, and the handles that were made in it. Close it to free them all. */
export class Context {
  readonly warnings: string[] = [];
  onImprovement?: (progress: Pointer) => void;
  onProgress?: (progress: Pointer) => boolean;
  private readonly handle: Pointer;
  private readonly owned: [free: string, handle: Pointer][] = [];

  constructor(readonly library: Library) {
    this.handle = this.own("softmhv_context_free", library.call("host_context_new"));
    library.contexts.set(this.handle, this);
  }

  own(free: string, handle: Pointer | undefined): Pointer {
    if (!handle) throw new LibraryError("out of memory", Status.memory);
    this.owned.unshift([free, handle]);
    return handle;
  }

  close(): void {
    for (const [free, handle] of this.owned.splice(0)) this.library.call(free, handle);
    if (this.library.contexts.get(this.handle) === this) this.library.contexts.delete(this.handle);
  }

  /** Calls a function whose first argument is the context. */
  ask(name: string, ...given: Argument[]): number {
    return this.library.call(name, this.handle, ...given);
  }

  /** The same for one that returns a status. A failure is thrown. */
  run(name: string, ...given: Argument[]): void {
    const status = this.ask(name, ...given);
    if (status !== Status.ok)
      throw new LibraryError(
        this.library.text(this.ask("softmhv_context_error")),
        status,
        this.doubts(),
      );
  }

  /** Has `report` called during runs, every so many seconds. If it returns true, the run stops. */
  follow(seconds: number, report: (progress: Pointer) => boolean): void {
    this.onProgress = report;
    this.run("host_follow", seconds);
  }

  /** Those of the last call that read input. */
  doubts(): Doubt[] {
    const doubts: Doubt[] = [];
    const [file, column, text, match, question] = [slot(), slot(), slot(), slot(), slot()];
    const line = new BigInt64Array(1);
    const read = (at: Int32Array): string => this.library.text(at[0]);
    for (
      let kind;
      (kind = this.ask(
        "softmhv_context_doubt",
        doubts.length,
        file,
        line,
        column,
        text,
        match,
        question,
      ));
    ) {
      const [answers, parameter, value]: [Doubt["answers"], Int32Array, Int32Array] = [
        [],
        slot(),
        slot(),
      ];
      for (
        let meaning;
        (meaning = this.ask(
          "softmhv_context_doubt_answer",
          doubts.length,
          answers.length,
          parameter,
          value,
        ));
      )
        answers.push({
          parameter: read(parameter),
          value: read(value),
          meaning: this.library.text(meaning),
        });
      doubts.push({
        kind: this.library.text(kind),
        file: read(file),
        line: Number(line[0]),
        column: column[0] ?? 0,
        text: read(text),
        match: read(match),
        question: read(question),
        answers,
      });
    }
    return doubts;
  }

  /** Calls a function that ends by giving a new handle of a kind, such as "graph", and owns that. */
  make(kind: string, name: string, ...given: Argument[]): Pointer {
    const made = slot();
    this.run(name, ...given, made);
    return this.own(`softmhv_${kind}_free`, made[0]);
  }

  /** Adds an entry to a request. */
  add(request: Pointer, kind: string, argument: string | null, names: string[] = []): void {
    this.run(
      "softmhv_request_add",
      request,
      kind,
      argument,
      names.length > 0 ? names : null,
      null,
      BigInt(names.length),
    );
  }

  /** Applies a request to a sheet and a roll, or with neither to its own files. */
  apply(
    request: Pointer,
    sheet: Pointer | null = null,
    roll: Pointer | null = null,
  ): [graph: Pointer, colouring: Pointer] {
    const [graph, colouring] = [slot(), slot()];
    this.run("softmhv_request_apply", request, sheet, roll, graph, colouring);
    return [
      this.own("softmhv_graph_free", graph[0]),
      this.own("softmhv_colouring_free", colouring[0]),
    ];
  }

  newRequest(): Pointer {
    return this.own("softmhv_request_free", this.library.call("softmhv_request_new"));
  }

  /** The same for one that ends with room for a list, its length, and a count. */
  list(name: string, room: number, ...given: Argument[]): number[] {
    const [items, count] = [new Int32Array(room), new Int32Array(1)];
    this.run(name, ...given, items, BigInt(room), count);
    return [...items.subarray(0, count[0])];
  }

  /** The same for one that ends with room for a name, and its size. */
  name(name: string, ...given: Argument[]): string {
    const room = new Uint8Array(NAME_SIZE);
    this.run(name, ...given, room, BigInt(NAME_SIZE));
    return new TextDecoder().decode(room.subarray(0, room.indexOf(0)));
  }

  set(parameters: Record<string, string>): void {
    for (const [name, value] of Object.entries(parameters))
      this.run("softmhv_context_set_parameter", name, value);
  }

  /** Gives the library a file to read under a name, and returns that name. */
  give(name: string, content: string | Uint8Array): string {
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    this.run("softmhv_context_set_file", name, bytes, BigInt(bytes.length));
    return name;
  }

  /** What the library has written under a name. */
  take(name: string): string {
    const size = new BigInt64Array(1);
    const start = this.ask("softmhv_context_file", name, size);
    return new TextDecoder().decode(new Uint8Array(this.library.memory, start, Number(size[0])));
  }
}
