import { afterAll, beforeAll, expect, test } from 'vitest';
import { sendJson, startPayroll } from '../../scripts/payroll/start-payroll.js';

let server: Awaited<ReturnType<typeof startPayroll>>;
beforeAll(async () => void (server = await startPayroll()));
afterAll(() => server.stop());

const salary = (date_from: string, date_to: string, more = {}) => ({
  user_id: 1,
  amount: 100,
  date_from,
  date_to,
  ...more,
});

/** The status of a saved salary, or the paths that failed. */
async function save(data: object, id?: number): Promise<number | string[]> {
  const url = `${server.url}/api/salaries${id ? `/${id}` : ''}`;
  const { status, body } = await sendJson(url, id ? 'PUT' : 'POST', data);
  return status === 422 ? Object.keys(body.errors).sort() : status;
}

test('R18: salaries of one worker may not overlap', async () => {
  expect(await save(salary('2027-03-01', '2027-05-31'))).toBe(201);
  for (const [from, to] of [
    ['2027-01-01', '2027-03-01'],
    ['2027-05-31', '2027-07-01'],
    ['2027-04-01', '2027-04-02'],
    ['2027-01-01', '2027-12-31'],
  ] as const) {
    expect(await save(salary(from, to))).toEqual(['date_from']);
  }
  expect(await save(salary('2027-03-01', '2027-05-31', { user_id: 2 }))).toBe(201);
  expect(await save(salary('2027-06-01', '2027-06-30'))).toBe(201);
  expect(await save(salary('2027-02-01', '2027-05-31'), 1)).toBe(200);
  expect(await save(salary('2027-02-01', '2027-06-01'), 1)).toEqual(['date_from']);
});

test('R1: each IBAN needs its BIC, and each ticked box its IBAN', async () => {
  const iban = 'DE89 3704 0044 0532 0130 00';
  const bic = 'COBADEFFXXX';
  const withAccounts = (accounts: object) => save(salary('2030-01-01', '2030-01-31', accounts));
  expect(await withAccounts({ iban: ['', iban], bic: [bic, ''] })).toEqual(['bic.1']);
  expect(await withAccounts({ iban: [iban, iban], bic: [bic] })).toEqual(['bic']);
  expect(await withAccounts({ iban: ['', ''], bic: ['', ''], active: { 1: 'on' } })).toEqual([
    'iban.1',
  ]);
  expect(await withAccounts({ iban: [`${iban}!`], bic: [bic] })).toEqual(['iban.0']);

  const accounts = { iban: ['', iban, iban], bic: ['', bic, bic], active: { 0: 'off', 2: 'on' } };
  const { body } = await sendJson(
    `${server.url}/api/salaries`,
    'POST',
    salary('2030-01-01', '2030-01-31', accounts),
  );
  expect(body.accounts).toEqual([
    { iban, bic, active: false },
    { iban, bic, active: true },
  ]);
});

test('R20: the form comes back with its errors, its text and its ticks', async () => {
  const body = new URLSearchParams('note="><b>&iban[]=&iban[]=&bic[]=&bic[]=&active[1]=on');
  const response = await fetch(server.url, { method: 'POST', body });
  const page = await response.text();
  expect(response.status).toBe(422);
  expect(page).toContain('value="&quot;&gt;&lt;b&gt;"');
  expect(page).toContain('id="iban.1-error"');
  expect(page.match(/active\[\d\](?=[^>]*checked)/g)).toEqual(['active[1]']);
});
