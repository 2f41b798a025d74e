import { join } from 'node:path';
import type { FileCase } from '../names/letter-case.js';
import { packageRoot } from '../package-root.js';
import { checkShape, checkVersion, type Shape } from './check-shape.js';
import { readJson } from './read-text.js';

/** gen.config.json. gen.schema.json describes each key, and is what a config is checked against. */
export interface GenConfig {
  sourceRoot?: string;
  paths?: Record<string, string>;
  suffixes?: Record<string, string>;
  stubs?: string;
  fileCase?: FileCase;
  importExtension?: '.js' | '.ts' | 'none';
  importAliases?: boolean;
  prettier?: boolean | Record<string, unknown>;
  testRunner?: 'vitest' | 'jest' | 'node';
  testFolder?: string;
  client?: 'kysely' | 'drizzle' | 'prisma' | 'none';
  framework?: 'express' | 'fastify' | 'hono' | 'fetch';
}

export function readConfig(folder: string): GenConfig | undefined {
  const path = join(folder, 'gen.config.json');
  const config = readJson(path);
  if (!config) return undefined;
  checkVersion(config, path);
  checkShape(config, readJson(join(packageRoot, 'gen.schema.json')) as Shape, path);
  return config;
}
