import type { RuleTable } from './definition.js';

export const databaseRules: RuleTable = {};
