import type { ErrorBag } from '../error-bag.js';
import type { MaybePromise } from '../maybe-promise.js';
import type { Run } from '../run/run.js';

type Report = (run: Run) => ErrorBag;

let report: Report | undefined;

/** Puts a run's failures into words. The code for that is loaded when the first rule fails. */
export function errorsOf(run: Run): MaybePromise<ErrorBag> {
  if (report) return report(run);
  return import('./report-failures.js').then((loaded) => (report = loaded.reportFailures)(run));
}

/** For a caller that must answer without a promise, and so has imported the code itself. */
export function preloadMessages(loaded: Report): void {
  report = loaded;
}
