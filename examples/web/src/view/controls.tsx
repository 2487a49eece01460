// The page's few kinds of control. Each has a label.
import { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";

const MOST_OFFERED = 8;

interface Field<T> {
  label: string;
  value: T;
  set: (value: T) => void;
  /** The label is for screen readers alone, as the place says it already. */
  quiet?: boolean;
}

const Label = ({ label, quiet }: { label: string; quiet?: boolean }): JSX.Element => (
  <span class={quiet ? "unseen" : ""}>{label}</span>
);

export function Choice<T extends string>(
  field: Field<T> & { options: readonly T[]; words?: (option: T) => string },
): JSX.Element {
  return (
    <label class="field">
      <Label {...field} />
      <select
        aria-label={field.label}
        value={field.value}
        onChange={(event) => field.set(event.currentTarget.value as T)}
      >
        {!field.options.includes(field.value) && (
          <option value={field.value}>{field.value || "Choose…"}</option>
        )}
        {field.options.map((option) => (
          <option value={option}>{field.words?.(option) ?? option}</option>
        ))}
      </select>
    </label>
  );
}

export function Count(field: Field<number> & { least?: number }): JSX.Element {
  const { least = 0 } = field;
  const set = (input: HTMLInputElement): void => {
    if (input.value && input.checkValidity()) field.set(input.valueAsNumber);
    else input.value = String(field.value);
  };
  return (
    <label class="field">
      <Label {...field} />
      <input
        type="number"
        min={least}
        max={99999}
        value={field.value}
        onChange={(event) => set(event.currentTarget)}
      />
    </label>
  );
}

export const Text = (field: Field<string>): JSX.Element => (
  <label class="field">
    <Label {...field} />
    <input
      type="text"
      value={field.value}
      onChange={(event) => field.set(event.currentTarget.value.trim())}
    />
  </label>
);

export const Tick = ({ label, value, set }: Field<boolean>): JSX.Element => (
  <label class="tick">
    <input type="checkbox" checked={value} onChange={(event) => set(event.currentTarget.checked)} />
    {label}
  </label>
);

const searchable = (text: string): string =>
  text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

/** Finds one of many names. Typing only narrows the list; Enter or a click chooses. */
export function Search({
  label,
  names,
  choose,
}: {
  label: string;
  names: string[];
  choose: (name: string) => void;
}): JSX.Element {
  const [typed, setTyped] = useState<string | null>(null);
  const [active, setActive] = useState(0);
  const id = useId();
  const wanted = searchable(typed ?? "").trim();
  const fit = (name: string): number =>
    Number(searchable(name) === wanted) + Number(searchable(name).startsWith(wanted));
  const offered = (typed === null ? [] : names)
    .filter((name) => wanted.split(" ").every((word) => searchable(name).includes(word)))
    .sort((a, b) => fit(b) - fit(a) || a.localeCompare(b))
    .slice(0, MOST_OFFERED);
  const show = (text: string | null): void => {
    setTyped(text);
    setActive(0);
  };
  const commit = (name: string | undefined): void => {
    if (name === undefined) return;
    show(null);
    choose(name);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = Number(event.key === "ArrowDown") - Number(event.key === "ArrowUp");
    if (event.key === "Enter") commit(offered[active]);
    else if (event.key === "Escape" && typed !== null) show(null);
    else if (step !== 0 && typed === null) show("");
    else if (step !== 0) setActive(Math.max(0, Math.min(active + step, offered.length - 1)));
    else return;
    event.preventDefault();
  };
  return (
    <div class="search">
      <input
        type="text"
        role="combobox"
        autocomplete="off"
        aria-label={label}
        placeholder={`${label}…`}
        aria-expanded={offered.length > 0}
        aria-controls={id}
        aria-activedescendant={`${id}-${active}`}
        value={typed ?? ""}
        onInput={(event) => show(event.currentTarget.value)}
        onClick={() => show(typed ?? "")}
        onBlur={() => show(null)}
        onKeyDown={onKeyDown}
      />
      <ul
        role="listbox"
        id={id}
        hidden={typed === null}
        onMouseDown={(event) => event.preventDefault()}
      >
        {offered.map((name, i) => (
          <li
            role="option"
            id={`${id}-${i}`}
            aria-selected={i === active}
            onClick={() => commit(name)}
          >
            {name}
          </li>
        ))}
        {offered.length === 0 && (
          <li role="presentation" class="hint">
            Nobody matches
          </li>
        )}
      </ul>
    </div>
  );
}

export const Pick = ({
  label,
  value,
  set,
  names,
}: Field<string[]> & { names: string[] }): JSX.Element => (
  <div class="row">
    {value.map((name) => (
      <button
        key={name}
        type="button"
        class="chip"
        aria-label={`Take out ${name}`}
        onClick={() => set(value.filter((it) => it !== name))}
      >
        {name} ×
      </button>
    ))}
    <Search
      key=""
      label={label}
      names={names.filter((name) => !value.includes(name))}
      choose={(name) => set([...value, name])}
    />
  </div>
);

/** Takes the focus while it is shown, and gives it back. */
export function Dialog({
  title,
  close,
  children,
}: {
  title: string;
  close: () => void;
  children: ComponentChildren;
}): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const shown = dialog.current;
    shown?.showModal();
    return () => shown?.close();
  }, []);
  return (
    <dialog ref={dialog} aria-label={title} onCancel={close}>
      <h2>{title}</h2>
      {children}
    </dialog>
  );
}

export interface Question {
  title: string;
  text: string;
  choices: [label: string, act: () => void][];
}

/** The focus starts on “Cancel”, so that no choice is made by accident. */
export const Ask = ({
  title,
  text,
  choices,
  close,
}: Question & { close: () => void }): JSX.Element => (
  <Dialog title={title} close={close}>
    <p>{text}</p>
    {choices.map(([label, act]) => (
      <button
        onClick={() => {
          close();
          act();
        }}
      >
        {label}
      </button>
    ))}
    <button autofocus onClick={close}>
      Cancel
    </button>
  </Dialog>
);

export function Paste({
  uses,
}: {
  uses: [label: string, use: (text: string) => void][];
}): JSX.Element {
  const [pasted, setPasted] = useState("");
  return (
    <>
      <textarea
        aria-label="Rows copied from a spreadsheet"
        rows={6}
        value={pasted}
        onInput={(event) => setPasted(event.currentTarget.value)}
      />
      <div class="row">
        {uses.map(([label, use]) => (
          <button disabled={!pasted} onClick={() => use(pasted)}>
            {label}
          </button>
        ))}
      </div>
    </>
  );
}

export function FileButton(props: {
  label: string;
  accept: string;
  take: (file: File) => void;
  main?: boolean;
}): JSX.Element {
  const choose = (input: HTMLInputElement): void => {
    if (input.files?.[0]) props.take(input.files[0]);
    input.value = "";
  };
  return (
    <label class={props.main ? "button main" : "button"}>
      {props.label}
      <input
        class="unseen"
        type="file"
        accept={props.accept}
        onChange={(event) => choose(event.currentTarget)}
      />
    </label>
  );
}
