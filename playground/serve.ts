// The worker's side of a job: one request in, one response or error message out.

export type Answer<Response> = { response: Response } | { error: string };

export function serve<Request, Response>(handle: (request: Request) => Response | Promise<Response>): void {
  addEventListener("message", async ({ data }: MessageEvent<Request>) => {
    try {
      postMessage({ response: await handle(data) });
    } catch (error) {
      postMessage({ error: error instanceof Error ? error.message : String(error) });
    }
  });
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
  let last: { key: string; value: Value } | undefined;
  return (...values) => {
    const key = JSON.stringify(values);
    if (last?.key !== key) last = { key, value: compute(...values) };
    return last.value;
  };
}
