import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import type { Dialect } from '../../src/validation/database.js';
import type { TestDatabase } from './databases.js';

const PROVIDERS = { sqlite: 'sqlite', postgres: 'postgresql', mysql: 'mysql' };

/** Writes prisma/schema.prisma into a project, and generates its client in src/generated/prisma. */
export async function generatePrisma(root: string, dialect: Dialect, models = ''): Promise<void> {
  mkdirSync(join(root, 'prisma'), { recursive: true });
  writeFileSync(
    join(root, 'prisma/schema.prisma'),
    `generator client {
  provider = "prisma-client"
  output   = "../src/generated/prisma"
  importFileExtension = "js"
}

datasource db {
  provider = "${PROVIDERS[dialect]}"
}
${models}`,
  );
  const prisma = dirname(createRequire(import.meta.url).resolve('prisma/package.json'));
  await promisify(execFile)(process.execPath, [join(prisma, 'build/index.js'), 'generate'], {
    cwd: root,
    env: { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_HIDE_UPDATE_MESSAGE: '1' },
  });
}

/** The driver adapter to hand to `new PrismaClient({ adapter })`. */
export async function prismaAdapter({ dialect, url }: TestDatabase, connections = 1) {
  if (dialect === 'sqlite') {
    const { PrismaLibSql } = await import('@prisma/adapter-libsql');
    return new PrismaLibSql({ url });
  }
  if (dialect === 'postgres') {
    const { PrismaPg } = await import('@prisma/adapter-pg');
    return new PrismaPg({ connectionString: url, max: connections });
  }
  const { PrismaMariaDb } = await import('@prisma/adapter-mariadb');
  return new PrismaMariaDb(`${url}?connectionLimit=${connections}`);
}
