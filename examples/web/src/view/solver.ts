// Runs a worker, and keeps its best answer for when it is stopped.
import { useRef, useState } from "preact/hooks";
import type { Failure, News, Order } from "../worker";
import { Placement } from "../work";

declare const WORKER_SOURCE: string;

const source = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

export interface Solver {
  running: { seconds: number; started: number; happy: number | null } | null;
  failure: Failure | null;
  forget: () => void;
  start: (order: Order) => void;
  stop: () => void;
}

export function useSolver(onAnswer: (placement: Placement) => void): Solver {
  const [running, setRunning] = useState<Solver["running"]>(null);
  const [failure, setFailure] = useState<Failure | null>(null);
  const stop = useRef(() => {});
  const start = (order: Order): void => {
    const worker = new Worker(source);
    const run = { seconds: order.seconds, started: performance.now(), happy: null };
    let best: Placement | null = null;
    const end = (failed: Failure | null): void => {
      worker.terminate();
      setRunning(null);
      setFailure(failed);
      if (best && !failed) onAnswer(best);
    };
    stop.current = () =>
      end(
        best || order.mode === "onwards"
          ? null
          : { kind: "error", message: "Stopped before any groups kept the rules.", rules: [] },
      );
    worker.onerror = (event) => end({ kind: "error", message: event.message, rules: [] });
    worker.onmessage = ({ data: news }: MessageEvent<News>) => {
      if (!("placement" in news)) return end(news);
      best = news.placement;
      if (news.kind === "done") end(null);
      else setRunning({ ...run, happy: news.happy });
    };
    worker.postMessage(order);
    setFailure(null);
    setRunning(run);
  };
  return { running, failure, forget: () => setFailure(null), start, stop: () => stop.current() };
}
