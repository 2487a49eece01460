// A binding of softmhv.h. It calls any function by its C name, and looks after memory and failures.

/** A pointer into the module's memory. */
export type Pointer = number;

/** A bigint is an int64_t. Texts and arrays are copied in, and arrays are copied back out. */
export type Argument =
  number | bigint | string | null | Int32Array | Uint8Array | Float64Array | BigInt64Array;

export const Status = { ok: 0, memory: 2, infeasible: 8 } as const;

export class LibraryError extends Error {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

const NOT_SUPPORTED = 52;
const NAME_SIZE = 4096;

export class Library {
  readonly contexts = new Map<Pointer, Context>();
  private exports: WebAssembly.Exports = {};

  static async load(bytes: BufferSource): Promise<Library> {
    const library = new Library();
    // The module has no files and no network. All that it gets is a clock.
    const system = (given: WebAssembly.ModuleImports): WebAssembly.ModuleImports =>
      new Proxy(given, { get: (_, name: string) => given[name] ?? (() => NOT_SUPPORTED) });
    const { instance } = await WebAssembly.instantiate(bytes, {
      env: system({}),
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
      return ArrayBuffer.isView(it)
        ? lend(new Uint8Array(it.buffer, it.byteOffset, it.byteLength))
        : (it ?? 0);
    };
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

/** A context, and the handles that were made in it. Close it to free them all. */
export class Context {
  readonly warnings: string[] = [];
  onImprovement?: (progress: Pointer) => void;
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
      throw new LibraryError(this.library.text(this.ask("softmhv_context_error")), status);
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

  /** Gives the library a text to read under a name, and returns that name. */
  give(name: string, text: string): string {
    const bytes = new TextEncoder().encode(text);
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
