import type { CommonOptions } from '../../generator.js';
import type { ClientName } from '../repository/client-table.js';
import type { Framework } from './framework.js';

export interface ResourceOptions extends CommonOptions {
  table?: string;
  all?: boolean;
  database?: string;
  client?: ClientName;
  framework?: Framework;
}
