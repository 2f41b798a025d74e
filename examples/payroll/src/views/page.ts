import { html } from 'hono/html';
import type { ValidationError } from 'stubwright';
import { salaryForm, type Worker } from './salary-form.js';

interface Period {
  name: string;
  date_from: string;
  date_to: string;
  amount: number;
  note: string | null;
}

const money = new Intl.NumberFormat('en', { style: 'currency', currency: 'EUR' });

const period = ({ name, date_from, date_to, amount, note }: Period) => html`
  <li>
    <b>${name}</b>
    <b>${money.format(amount)}</b>
    <span>${date_from} to ${date_to}</span>
    ${note && html`<span class="note">${note}</span>`}
  </li>
`;

export function page(workers: Worker[], periods: Period[], error?: ValidationError) {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>Payroll</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href="/style.css" />
      </head>
      <body>
        <main>
          <h1>New salary</h1>
          ${salaryForm(workers, error)}
        </main>
        <aside>
          <h2>Latest salary periods</h2>
          ${
            periods.length > 0
              ? html`<ul>
                  ${periods.map(period)}
                </ul>`
              : html`<p>None yet.</p>`
          }
        </aside>
      </body>
    </html>`;
}
