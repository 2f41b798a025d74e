import type { Draft } from '../../plan/draft.js';
import { dependsOn } from '../../project/project.js';

export const frameworkNames = ['express', 'fastify', 'hono', 'fetch'] as const;

export type Framework = (typeof frameworkNames)[number];

/** The one that is configured, else the one that is installed, else plain Fetch. */
export function projectFramework(draft: Draft): Framework {
  const { project } = draft;
  if (project.config.framework) return project.config.framework;
  const installed = frameworkNames.filter((name) => name !== 'fetch' && dependsOn(project, name));
  // In a workspace, the package's own choice counts before the root's.
  const own = installed.filter((name) => dependsOn({ ...project, workspace: undefined }, name));
  const candidates = own.length > 0 ? own : installed;
  const [chosen = 'fetch'] = candidates;
  if (candidates.length > 1) {
    draft.warn(
      `The project has ${candidates.join(' and ')}. The routes are for ${chosen}; --framework chooses another.`,
    );
  }
  return chosen;
}

/** The line that serves a resource's routes at a path. */
export function mountLine(
  framework: Framework,
  path: string,
  routes: string,
  name: string,
): string {
  return {
    express: `app.use('${path}', ${routes});`,
    fastify: `app.register(${routes}, { prefix: '${path}' });`,
    hono: `app.route('${path}', ${routes});`,
    fetch: `export const ${name} = ${routes}; // answers ${path} and ${path}/:id`,
  }[framework];
}
