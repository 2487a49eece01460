// The page: three steps on one piece of work.
import { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { Cohort, read, withChanges } from "../cohort";
import { download, messageOf, textOf } from "../files";
import { Problem } from "../problem";
import { Library } from "../softmhv";
import { judge } from "../verdict";
import { MOST_FILE_BYTES, Placement, Table, Work, openWork, saveWork } from "../work";
import { FileButton } from "./controls";
import { GroupsStep } from "./groups";
import { useHistory } from "./history";
import { RulesStep } from "./rules";
import { Progress, Trouble } from "./running";
import { SheetStep, Slot, doubtsOf } from "./sheet";
import { useSolver } from "./solver";
import { plainly } from "./words";

const STEPS = ["People", "Rules", "Groups"] as const;
const LEAST_SECONDS = 2;
const PEOPLE_PER_SECOND = 200;
const LONG_SECONDS = 30;

/** The problem, or why there is none. It is made again only when it changes, which a move does not do. */
function useProblem(library: Library, cohort: Cohort | null, work: Work): Problem | string {
  const last = useRef<Problem | null>(null);
  const {
    added,
    removed,
    shape,
    count,
    size,
    rooms,
    places,
    need,
    ranked,
    proportional,
    strengths,
    rules,
  } = work;
  return useMemo(() => {
    last.current?.context.close();
    try {
      return cohort ? (last.current = new Problem(library, withChanges(cohort, work), work)) : "";
    } catch (error) {
      return plainly(messageOf(error));
    }
  }, [
    cohort,
    added,
    removed,
    shape,
    count,
    size,
    rooms,
    places,
    need,
    ranked,
    proportional,
    strengths,
    rules,
  ]);
}

export function App({ library, module }: { library: Library; module: BufferSource }): JSX.Element {
  const { work, change, undo, redo, isSaved, markSaved } = useHistory();
  const [wanted, go] = useState<(typeof STEPS)[number]>("People");
  const [notice, setNotice] = useState("");
  const [round, setRound] = useState<{
    seed: number;
    earlier: Placement | null;
    movesFew: boolean;
  }>({ seed: 0, earlier: null, movesFew: false });
  const reading = useMemo(
    () => read(library, work),
    [work.sheet, work.roll, work.roles, work.lastRowCounts],
  );
  const made = useProblem(library, reading.cohort, work);
  const problem = typeof made === "string" || doubtsOf(reading, work).length > 0 ? null : made;
  const isSolvable = problem?.refusals.size === 0;
  const verdict = useMemo(
    () => (isSolvable && work.placement.length > 0 ? judge(problem, work.placement) : null),
    [problem, work.placement],
  );
  const step = !problem ? "People" : wanted === "Groups" && !verdict ? "Rules" : wanted;
  const solver = useSolver((placement) => {
    change({ placement });
    go("Groups");
  });

  const solve = (movesFew: boolean, request: Work = work, seconds?: number): void => {
    if (!problem) return;
    seconds ??= Math.max(LEAST_SECONDS, problem.names.length / PEOPLE_PER_SECOND);
    solver.start({ module, cohort: problem.cohort, request, seconds, seed: round.seed, movesFew });
    setRound({ seed: round.seed + 1, earlier: movesFew ? work.placement : null, movesFew });
  };
  const edit = (part: Partial<Work>): void => {
    solver.forget();
    setNotice("");
    change(part);
  };
  const takeTable = (slot: Slot, table: Table): void => {
    if (table.text.length > MOST_FILE_BYTES)
      return setNotice(
        `That is more than ${MOST_FILE_BYTES / 1e6} MB, which is the most that this page takes.`,
      );
    const part = slot === "sheet" ? { sheet: table, roles: [], settled: [] } : { roll: table };
    // Repeated rows can be settled on the page, so they do not make a file bad.
    const { error } = read(library, { ...work, ...part, lastRowCounts: true });
    if (error) return setNotice(`“${table.name}” could not be read. ${plainly(error)}`);
    edit(part);
    go("People");
  };
  const takeFile = async (slot: Slot | "work", file: File): Promise<void> => {
    try {
      const [text, remark] = await textOf(file);
      if (slot !== "work") takeTable(slot, { name: file.name, text });
      if (remark) setNotice((said) => said || remark);
      if (slot !== "work") return;
      const opened = openWork(text);
      edit(opened);
      markSaved(opened);
      setRound({ seed: 0, earlier: null, movesFew: false });
      go("Groups");
    } catch (error) {
      setNotice(`“${file.name}” could not be read. ${messageOf(error)}`);
    }
  };
  const save = (): void => {
    download("groups.json", saveWork(work));
    markSaved(work);
  };
  const travel = (to: (() => void) | undefined): void => {
    solver.forget();
    to?.();
  };

  useEffect(() => {
    document.ondragover = (event) => event.preventDefault();
    document.ondrop = (event) => {
      const file = event.dataTransfer?.files[0];
      event.preventDefault();
      if (file && !solver.running)
        void takeFile(file.name.endsWith(".json") ? "work" : "sheet", file);
    };
    document.onkeydown = (event) => {
      const isTyping =
        event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
      if (
        (event.ctrlKey || event.metaKey) &&
        event.key.toLowerCase() === "z" &&
        !isTyping &&
        !solver.running
      )
        travel(event.shiftKey ? redo : undo);
    };
  });
  useEffect(() => scrollTo(0, 0), [step, notice, solver.failure]);

  const actions = (
    <>
      {verdict && (
        <button class="main" onClick={() => solve(true)}>
          Improve, moving few
        </button>
      )}
      <button class={verdict ? "" : "main"} disabled={!isSolvable} onClick={() => solve(false)}>
        {verdict ? "Form afresh" : "Form the groups"}
      </button>
      <button disabled={!isSolvable} onClick={() => solve(false, work, LONG_SECONDS)}>
        Search for {LONG_SECONDS} seconds
      </button>
    </>
  );
  const retry = (part: Partial<Work>): void => {
    change(part);
    solve(round.movesFew, { ...work, ...part });
  };
  return (
    <>
      <header>
        <h1>Form groups</h1>
        <nav aria-label="Steps">
          {STEPS.map((name, i) => (
            <button
              aria-current={name === step && "step"}
              disabled={[false, !problem, !verdict][i]}
              onClick={() => go(name)}
            >
              {i + 1}. {name}
            </button>
          ))}
        </nav>
        <div class="row">
          <button disabled={!undo} onClick={() => travel(undo)}>
            Undo
          </button>
          <button disabled={!redo} onClick={() => travel(redo)}>
            Redo
          </button>
          <FileButton
            label="Open saved work"
            accept=".json"
            take={(file) => void takeFile("work", file)}
          />
          <button disabled={!work.sheet} onClick={save}>
            {isSaved && work.sheet ? "Saved ✓" : "Save"}
          </button>
        </div>
      </header>
      <main class={step === "Groups" ? "wide" : ""}>
        {[notice, made].map(
          (it) =>
            it &&
            typeof it === "string" && (
              <p class="trouble" role="alert">
                {it}
              </p>
            ),
        )}
        {solver.failure && <Trouble failure={solver.failure} work={work} retry={retry} />}
        {step === "People" && (
          <SheetStep
            {...{ work, reading, takeTable }}
            change={edit}
            takeFile={(slot, file) => void takeFile(slot, file)}
            complain={setNotice}
          />
        )}
        {step === "People" && work.sheet && (
          <button class="main" disabled={!problem} onClick={() => go("Rules")}>
            {problem ? `Go on with ${problem.names.length} people` : "Put the above right to go on"}
          </button>
        )}
        {step === "Rules" && problem && <RulesStep work={work} change={edit} problem={problem} />}
        {step === "Rules" && <div class="row">{actions}</div>}
        {step === "Groups" && problem && verdict && (
          <GroupsStep
            {...{ work, problem, verdict, actions }}
            change={edit}
            earlier={round.earlier}
          />
        )}
      </main>
      {solver.running && <Progress {...solver} running={solver.running} />}
    </>
  );
}
