import type { GeneratorOption } from '../../generator.js';

export const databaseOption: GeneratorOption = {
  flags: '--database <url>',
  description: 'the database to read, if not DATABASE_URL',
};
