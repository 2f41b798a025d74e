import type { StoreSalaryRequest } from './requests/store-salary-request.js';

/** Joins `iban[]`, `bic[]` and the ticked boxes into the accounts that the table stores. */
export function salaryRow(request: StoreSalaryRequest) {
  const { iban = [], bic = [], active = {}, note = null, ...salary } = request.validated();
  const ticked: Record<number, boolean | undefined> = active;
  const accounts = iban
    .map((number, row) => ({ iban: number, bic: bic[row], active: ticked[row] ?? false }))
    .filter((account) => account.iban !== null);

  return { ...salary, note, accounts: JSON.stringify(accounts) };
}
