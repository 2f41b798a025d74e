export { GeneratorError } from './errors.js';
export { makePlan, type MakeOptions } from './make-plan.js';
export { applyPlan, type ApplyOptions } from './plan/apply-plan.js';
export type { Plan, PlannedFile } from './plan/plan.js';
