// The page: three steps on one piece of work.
import { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { changesOf } from "../changes";
import { Cohort, read, withChanges } from "../cohort";
import { download, messageOf, plainly } from "../files";
import { Problem } from "../problem";
import { openWork, saveWork } from "../saved";
import { Library } from "../softmhv";
import { judge } from "../verdict";
import { MOST_FILE_BYTES, Placement, Work, withSpreads } from "../work";
import type { Mode } from "../worker";
import { Ask, FileButton, Question } from "./controls";
import { GroupsStep } from "./groups";
import { useHistory } from "./history";
import { Intake, bytesOf } from "./intake";
import { RulesStep } from "./rules";
import { Progress, Trouble } from "./running";
import { SheetStep } from "./sheet";
import { useSolver } from "./solver";
import { Summary } from "./summary";

declare const NOTICES: string;

const STEPS = ["People", "Rules", "Groups"] as const;
const LEAST_SECONDS = 2;
const PEOPLE_PER_SECOND = 200;
const LONG_SECONDS = 30;

/** Saved work holds a sheet and a roll, with every cell in quotes. */
const MOST_SAVED_BYTES = 8 * MOST_FILE_BYTES;

/** `before` has the groups that the last search began from, if it did. */
const FIRST_ROUND: { seed: number; mode: Mode; before: Placement | null } = {
  seed: 0,
  mode: "afresh",
  before: null,
};

/** The problem, or why there is none. It is made again only when it changes, which a move does not do. */
function useProblem(library: Library, cohort: Cohort | null, work: Work): Problem | string {
  const last = useRef<Problem | null>(null);
  const { added, removed, shape, count, size, rooms, places, need, rules } = work;
  const settings = [
    work.slack,
    work.ranked,
    work.proportional,
    work.blanks,
    work.strengths,
    work.relaxed,
  ];
  return useMemo(() => {
    last.current?.context.close();
    try {
      return cohort ? (last.current = new Problem(library, withChanges(cohort, work), work)) : "";
    } catch (error) {
      return plainly(messageOf(error));
    }
  }, [cohort, added, removed, shape, count, size, rooms, places, need, rules, ...settings]);
}

export function App({ library, module }: { library: Library; module: BufferSource }): JSX.Element {
  const { work, change, undo, redo, isSaved, markSaved } = useHistory();
  const [wanted, go] = useState<(typeof STEPS)[number]>("People");
  const [notice, setNotice] = useState("");
  const [question, ask] = useState<Question | null>(null);
  const [round, setRound] = useState(FIRST_ROUND);
  const reading = useMemo(() => read(library, work), [work.sheet, work.roll, work.added]);
  const made = useProblem(library, reading.cohort, work);
  const changes = useMemo(
    () => reading.cohort && changesOf(library, reading.cohort, work),
    [reading, work.earlier, work.placement, work.pinned, work.rules, work.removed],
  );
  const problem = typeof made === "string" || changes?.unsure.length ? null : made;
  const isSolvable = problem?.refusals.size === 0;
  const verdict = useMemo(
    () => (isSolvable && work.placement.length > 0 ? judge(problem, work.placement) : null),
    [problem, work.placement],
  );
  const step = !problem ? "People" : wanted === "Groups" && !verdict ? "Rules" : wanted;
  const solver = useSolver((placement) => {
    change({ placement, earlier: [] });
    go("Groups");
  });

  const solve = (mode: Mode, request: Work = work, seconds?: number): void => {
    if (!problem) return;
    seconds ??= Math.max(LEAST_SECONDS, problem.names.length / PEOPLE_PER_SECOND);
    solver.start({ module, cohort: problem.cohort, request, seconds, seed: round.seed, mode });
    setRound({ seed: round.seed + 1, mode, before: mode === "afresh" ? null : work.placement });
  };
  const edit = (part: Partial<Work>): void => {
    solver.forget();
    setNotice("");
    change(part);
  };
  const goOn = (to: (typeof STEPS)[number]): void => {
    if (to !== "People" && work.isRollNew && reading.cohort)
      edit({ rules: withSpreads(work, reading.cohort.spreads), isRollNew: false });
    go(to);
  };
  const intake = new Intake(library, work, reading, {
    ask,
    complain: setNotice,
    change: (part) => {
      edit(part);
      if (!part.sheet && !part.roll) return;
      setRound(FIRST_ROUND);
      go("People");
    },
  });
  const takeWork = async (file: File): Promise<void> => {
    try {
      if (file.size > MOST_SAVED_BYTES)
        throw new Error(`It is larger than ${MOST_SAVED_BYTES / 1e6} MB.`);
      const opened = openWork(library, await file.text());
      edit(opened);
      markSaved(opened);
      setRound(FIRST_ROUND);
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
      if (!file || solver.running) return;
      if (file.name.endsWith(".json")) void takeWork(file);
      else void bytesOf(file).then((bytes) => intake.takeTable("sheet", file.name, bytes));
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
        <button class="main" onClick={() => solve("moving few")}>
          Improve, moving few
        </button>
      )}
      <button class={verdict ? "" : "main"} disabled={!isSolvable} onClick={() => solve("afresh")}>
        {verdict ? "Form afresh" : "Form the groups"}
      </button>
      <button
        disabled={!isSolvable}
        onClick={() => solve(verdict ? "onwards" : "afresh", work, LONG_SECONDS)}
      >
        Search for {LONG_SECONDS} seconds
      </button>
    </>
  );
  const retry = (part: Partial<Work>): void => {
    change(part);
    solve(round.mode, { ...work, ...part });
  };
  return (
    <>
      <div class="top">
        <header>
          <h1>Form groups</h1>
          <nav aria-label="Steps">
            {STEPS.map((name, i) => (
              <button
                aria-current={name === step && "step"}
                disabled={[false, !problem, !verdict][i]}
                onClick={() => goOn(name)}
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
              take={(file) => void takeWork(file)}
            />
            <button disabled={!work.sheet} onClick={save}>
              {isSaved && work.sheet ? "Saved ✓" : "Save"}
            </button>
          </div>
        </header>
        {step === "Groups" && problem && verdict && (
          <Summary {...{ work, change, problem, verdict }} />
        )}
      </div>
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
        {step === "People" && <SheetStep {...{ work, reading, changes, intake }} change={edit} />}
        {step === "People" && work.sheet && (
          <button class="main" disabled={!problem} onClick={() => goOn("Rules")}>
            {problem ? `Go on with ${problem.names.length} people` : "Answer the above to go on"}
          </button>
        )}
        {step === "Rules" && problem && (
          <RulesStep
            work={work}
            change={edit}
            problem={problem}
            takeRooms={(name, bytes) => intake.takeRooms(name, bytes)}
          />
        )}
        {step === "Rules" && <div class="row">{actions}</div>}
        {step === "Groups" && problem && verdict && (
          <GroupsStep
            {...{ work, problem, verdict, actions, ask }}
            change={edit}
            earlier={round.before}
          />
        )}
      </main>
      <footer class="hint">
        <details>
          <summary>Licences</summary>
          <pre>{NOTICES}</pre>
        </details>
      </footer>
      {question && <Ask key={question.text} {...question} close={() => ask(null)} />}
      {solver.running && <Progress {...solver} running={solver.running} />}
    </>
  );
}
