// The page's few kinds of control. Each has a label.
import { JSX } from "preact";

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

export function Pick({
  label,
  value,
  set,
  names,
}: Field<string[]> & { names: string[] }): JSX.Element {
  const others = names.filter((name) => !value.includes(name)).sort((a, b) => a.localeCompare(b));
  return (
    <div class="row">
      {value.map((name) => (
        <button
          type="button"
          class="chip"
          aria-label={`Take out ${name}`}
          onClick={() => set(value.filter((it) => it !== name))}
        >
          {name} ×
        </button>
      ))}
      <Choice
        quiet
        label={label}
        value=""
        options={["", ...others]}
        words={(name) => name || `${label}…`}
        set={(name) => set([...value, name])}
      />
    </div>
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
