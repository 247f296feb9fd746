// The worker's side of a job. Results may have millions of rows, so their methods stay here, and the page calls those
// for the rows that it shows.

import { ListError, type Problem } from "./problems.js";

export type Question<Request> =
  { kind: "run" | "blame"; request: Request } | { kind: "call"; method: string; values: unknown[] };

export type Answer = { value: unknown; methods: string[] } | { error: string; problems?: Problem[] };

/** What a worker is busy with. The page times each step, and names the one that it has to stop. */
export interface Step {
  name: string;
  /** Set if the step is one pattern that is tried alone. */
  isSuspect: boolean;
}

export type Message = { step: Step } | ({ id: number } & Answer);

/** One pattern, and a search for it alone. */
export type Suspect = [name: string, search: () => unknown];

export const SEARCHING = "searching";
/** With many patterns and a long text, trying each alone would take longer than it is worth. */
const MAX_BLAME_MS = 10_000;

type Method = (...values: unknown[]) => unknown;

/** `suspects` lets the page find the pattern that made a search too slow. */
export function serve<Request>(
  run: (request: Request) => object | Promise<object>,
  suspects: (request: Request) => Suspect[] | Promise<Suspect[]> = () => [],
): void {
  let methods = new Map<string, Method>();

  function call(name: string, values: unknown[]): unknown {
    const method = methods.get(name);
    if (!method) throw new Error("The search was stopped. An edit starts it again.");
    return method(...values);
  }

  async function answer(question: Question<Request>): Promise<Answer> {
    announce(SEARCHING);
    if (question.kind === "call") return { value: call(question.method, question.values), methods: [] };
    if (question.kind === "blame") return { value: tryAlone(await suspects(question.request)), methods: [] };
    methods.clear();
    const members = Object.entries(await run(question.request));
    methods = new Map(members.filter(([, member]) => typeof member === "function"));
    return { value: Object.fromEntries(members.filter(([name]) => !methods.has(name))), methods: [...methods.keys()] };
  }

  addEventListener("message", async ({ data }: MessageEvent<Question<Request> & { id: number }>) => {
    try {
      postMessage({ id: data.id, ...(await answer(data)) } satisfies Message);
    } catch (error) {
      const problems = error instanceof ListError ? error.problems : undefined;
      const reason = error instanceof Error ? error.message : String(error);
      postMessage({ id: data.id, error: reason, problems } satisfies Message);
    }
  });
}

/** `name` completes the sentence "Stopped after 10 s of …". */
export function announce(name: string, isSuspect = false): void {
  postMessage({ step: { name, isSuspect } } satisfies Message);
}

function tryAlone(suspects: Suspect[]): void {
  const deadline = performance.now() + MAX_BLAME_MS;
  for (const [name, search] of suspects) {
    if (performance.now() > deadline) return;
    announce(name, true);
    search();
  }
}

export function timed<Value>(work: () => Value): [value: Value, milliseconds: number] {
  const start = performance.now();
  const value = work();
  return [value, performance.now() - start];
}

/** Quick work is repeated for `budgetMs` and averaged: its first run is mostly compiling, and the clock is coarse. */
export function timedWarm<Value>(work: () => Value, budgetMs = 30): [value: Value, milliseconds: number] {
  const [value, firstMs] = timed(work);
  if (firstMs > 5 * budgetMs) return [value, firstMs];
  const start = performance.now();
  let runs = 0;
  for (; runs === 0 || performance.now() - start < budgetMs; runs++) work();
  return [value, (performance.now() - start) / runs];
}

/** Remembers the result for the last arguments, so that an edit to the text does not rebuild the matcher. */
export function rememberLast<Arguments extends unknown[], Value>(
  compute: (...values: Arguments) => Value,
): (...values: Arguments) => Value {
  let last: { values: Arguments; result: Value } | undefined;
  return (...values) => {
    if (!last || !areEqual(last.values, values)) last = { values, result: compute(...values) };
    return last.result;
  };
}

/** Compares what a message can hold: plain values, and arrays and objects of those. */
function areEqual(left: unknown, right: unknown): boolean {
  if (typeof left !== "object" || typeof right !== "object" || !left || !right) return left === right;
  if (left instanceof Uint8Array && right instanceof Uint8Array)
    return left.length === right.length && left.every((byte, at) => byte === right[at]);
  const [lefts, rights] = [Object.entries(left), Object.entries(right)];
  const isEqualAt = ([key, value]: [string, unknown], at: number): boolean =>
    key === rights[at][0] && areEqual(value, rights[at][1]);
  return lefts.length === rights.length && lefts.every(isEqualAt);
}

/** Reads no further than it must. */
export function sliceOf<Item>(items: Iterable<Item>, from: number, to: number): Item[] {
  const slice: Item[] = [];
  let index = 0;
  for (const item of items) {
    if (index >= from) slice.push(item);
    if (++index >= to) break;
  }
  return slice;
}
