import type { FoundType } from '../code/find-type.js';
import type { CommonOptions, Generator } from '../generator.js';
import { parseName } from '../names/parse-name.js';
import { addClass, addTest } from '../plan/add-from-stub.js';
import type { Draft } from '../plan/draft.js';
import { resolveTarget, type Target } from '../plan/target.js';
import { relativePath } from '../project/paths.js';

export interface RepositoryOptions extends CommonOptions {
  model?: string;
}

interface ModelImport {
  file: string;
  exportName: string;
  /** The type of what the repository is handed. */
  type: string;
}

export const repositoryGenerator: Generator<RepositoryOptions> = {
  kind: 'repository',
  description: 'Write a repository class for a model',
  examples: ['Customer', 'Billing --model Invoice'],
  options: [{ flags: '--model <name>', description: 'the model, if not named like the class' }],

  async generate(draft, name, options) {
    const target = resolveTarget(draft.project, name, {
      kind: 'repository',
      path: options.path,
      model: options.model === undefined ? undefined : parseName(options.model, '').className,
    });
    const modelImport = await findModel(draft, target);
    const variables = { modelImport, modelType: modelImport?.type ?? target.model };
    await addClass(draft, target, { stub: 'repository', stubFile: options.stub, variables });
    if (options.test) await addTest(draft, target, { stub: 'repository.test', variables });
  },
};

async function findModel(draft: Draft, target: Target): Promise<ModelImport | undefined> {
  const { findTypes } = await import('../code/find-type.js');
  const { project } = draft;
  const found = findTypes(project, target.model).filter(({ file }) => file !== target.file);
  const [model, rival] = found;
  if (!model) return undefined;
  const file = relativePath(project.root, model.file);
  if (!model.exportName) {
    draft.warn(`${file} does not export ${target.model}, so the repository declares its own.`);
    return undefined;
  }
  if (rival?.exportName) {
    const other = relativePath(project.root, rival.file);
    draft.warn(`${target.model} is imported from ${file}, but ${other} exports one too.`);
  }
  return { file, exportName: model.exportName, type: typeOf(model, target.model) };
}

/** A class is handed over itself, so that its static finders can be called. */
function typeOf({ declaration }: FoundType, name: string): string {
  if (declaration.getKindName() === 'ClassDeclaration') return `typeof ${name}`;
  const typeArguments = declaration
    .getTypeParameters()
    .filter((parameter) => !parameter.getDefault())
    .map((parameter) => (parameter.getConstraint() ? 'never' : 'unknown'));
  return typeArguments.length > 0 ? `${name}<${typeArguments.join(', ')}>` : name;
}
