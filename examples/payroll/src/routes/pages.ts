import { readFileSync } from 'node:fs';
import { Hono } from 'hono';
import { ValidationError } from 'stubwright';
import { handle } from 'stubwright/hono';
import { db } from '../database.js';
import { SalaryRepository } from '../repositories/salary-repository.js';
import { StoreSalaryRequest } from '../requests/store-salary-request.js';
import { salaryRow } from '../salary-row.js';
import { page } from '../views/page.js';

const salaries = new SalaryRepository(db);
const styles = readFileSync(new URL('../../public/style.css', import.meta.url), 'utf8');

async function render(error?: ValidationError) {
  const workers = await db.selectFrom('users').select(['id', 'name']).execute();
  const latest = await db
    .selectFrom('salaries')
    .innerJoin('users', 'users.id', 'salaries.user_id')
    .select(['name', 'date_from', 'date_to', 'amount', 'note'])
    .orderBy('salaries.id', 'desc')
    .limit(10)
    .execute();
  return page(workers, latest, error);
}

export const pages = new Hono();

pages.get('/', (c) => c.html(render()));
pages.get('/style.css', (c) => c.body(styles, 200, { 'Content-Type': 'text/css' }));

pages.post(
  '/',
  handle(
    StoreSalaryRequest,
    async (request, c) => {
      await salaries.create(salaryRow(request));
      return c.redirect('/', 303);
    },
    {
      onError: (error, c) =>
        error instanceof ValidationError
          ? c.html(render(error), 422)
          : c.text(error.message, error.status),
    },
  ),
);
