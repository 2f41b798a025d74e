import { describe, expect, it } from 'vitest';
import { clean, TestProject } from '../support/project.js';

describe('make:repository without a database client', () => {
  it('imports a model however it is exported, or declares one, and compiles and runs', async () => {
    const project = new TestProject({
      'src/models/customer.ts': 'export class Customer { static table = "customers"; }',
      'src/models/order.ts': 'export default interface Order { id: number }',
      'src/models/page.ts': 'export type Page<Row, Key extends string> = Record<Key, Row>;',
      'src/models/invoice.ts': 'interface Invoice { id: number }\nexport type { Invoice as Bill };',
      'src/models/note.ts': 'class Note {}\nexport default Note;',
    });
    for (const name of ['Customer', 'Order', 'Page', 'Note', 'Package']) {
      await project.make('repository', name, { test: true });
    }
    await project.make('repository', 'Billing', { model: 'invoice' });
    project.write({
      'src/main.ts': `import { Customer } from './models/customer.js';
        import { CustomerRepository } from './repositories/customer-repository.js';
        console.log(new CustomerRepository(Customer).model.table);`,
    });

    expect(project.read('src/repositories/billing-repository.ts')).toContain(
      "import type { Bill as Invoice } from '../models/invoice.js';",
    );
    expect(project.read('src/repositories/package-repository.ts')).toContain(
      'export interface Package {',
    );
    expect(await project.tsc()).toEqual(clean);
    expect((await project.tsx('src/main.ts')).stdout).toBe('customers\n');
  });

  it('warns of a model that is not exported, and of one that exists twice', async () => {
    const project = new TestProject({
      'src/hidden.ts': 'interface Hidden { id: number }',
      'src/api/user.ts': 'export interface User { name: string }',
      'src/models/user.ts': 'export interface User { id: number }',
    });

    expect((await project.plan('repository', 'Hidden')).warnings).toEqual([
      'src/hidden.ts does not export Hidden, so the repository declares its own.',
    ]);
    expect((await project.plan('repository', 'User')).warnings).toEqual([
      'User is imported from src/models/user.ts, but src/api/user.ts exports one too.',
    ]);
  });

  it('changes nothing on a second run', async () => {
    const project = new TestProject();
    await project.make('repository', 'Customer');

    expect((await project.plan('repository', 'Customer')).files[0]?.action).toBe('unchanged');
  });
});
