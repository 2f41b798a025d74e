const ROUNDS = 21;
const ROUND_MS = 30;

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/** Milliseconds per awaited call of each task: the median of rounds in which the tasks take turns. */
export async function timeEach(tasks) {
  const contenders = Object.entries(tasks).map(([name, task]) => ({ name, task, samples: [] }));
  for (const contender of contenders) {
    let calls = 0;
    for (const end = performance.now() + 10 * ROUND_MS; performance.now() < end; calls++) {
      await contender.task();
    }
    contender.calls = Math.ceil(calls / 10);
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const { task, calls, samples } of contenders) {
      const start = performance.now();
      for (let call = 0; call < calls; call++) await task();
      samples.push((performance.now() - start) / calls);
    }
  }
  return Object.fromEntries(contenders.map(({ name, samples }) => [name, median(samples)]));
}
