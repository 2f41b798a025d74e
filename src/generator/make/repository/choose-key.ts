import pluralize from 'pluralize';
import { GeneratorError } from '../../errors.js';
import { didYouMean } from '../../names/did-you-mean.js';
import { toSnake } from '../../names/letter-case.js';
import { looseName, type ClientColumn, type ClientTable } from './client-table.js';

export interface ChosenKey {
  columns: ClientColumn[];
  /** Nothing but the names of the columns speaks for it. */
  isGuess: boolean;
}

/** The column that has this name in the database, or in code. */
export function columnNamed({ columns }: ClientTable, wanted: string): ClientColumn | undefined {
  return (
    columns.find(({ name }) => name === wanted) ??
    columns.find(({ property }) => property === wanted) ??
    columns.find(({ name }) => looseName(name) === looseName(wanted))
  );
}

/** Kysely's types do not say which columns are the key. */
function guessKey(table: ClientTable): ChosenKey {
  const candidates = table.columns.filter(({ nullable }) => !nullable);
  const singular = pluralize.singular(table.name.split('.').at(-1) ?? '');
  const usual = columnNamed(table, 'id') ?? columnNamed(table, `${singular}_id`);
  if (usual) return { columns: [usual], isGuess: false };

  const [first, second] = candidates;
  const isReference = (column?: ClientColumn): boolean =>
    /(?:_id|Id)$/.test(column?.property ?? '');
  if (!first || first !== table.columns[0]) return { columns: [], isGuess: true };
  const isGenerated = first.optional && /^(?:number|bigint|string)$/.test(first.type);
  const isNamedAsKey = /(?:^|_)(?:uuid|code|key|slug|sku|isbn|no|number)$/.test(
    toSnake(first.property),
  );
  if (isGenerated || isNamedAsKey) return { columns: [first], isGuess: true };
  const joinsTwo = second && isReference(first) && isReference(second);
  return { columns: joinsTwo ? [first, second] : [], isGuess: true };
}

export function chooseKey(table: ClientTable, given: readonly string[] | undefined): ChosenKey {
  const names = given ?? table.key;
  if (!names) return guessKey(table);
  const columns = names.map((name) => {
    const column = given
      ? columnNamed(table, name)
      : table.columns.find(({ property }) => property === name);
    if (column) return column;
    const hint = didYouMean(
      name,
      table.columns.map(({ property }) => property),
    );
    throw new GeneratorError(
      `The schema of ${table.codeName} has no column "${name}" to use as its key. ${hint}`,
    );
  });
  return { columns, isGuess: false };
}
