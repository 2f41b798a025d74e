import type { RuleTable } from './definition.js';

export const fileRules: RuleTable = {};
