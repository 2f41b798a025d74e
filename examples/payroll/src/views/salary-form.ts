import { html } from 'hono/html';
import type { ValidationError } from 'stubwright';
import { formState } from './form-state.js';

export interface Worker {
  id: number;
  name: string;
}

/** The `html` tag escapes every value, so typed markup comes back as text. */
export function salaryForm(workers: Worker[], error?: ValidationError) {
  const { old, control, message } = formState(error);

  const field = (label: string, path: string, type = 'text', name = path) => html`
    <div>
      <label for="${path}">${label}</label>
      <input ${control(path)} type="${type}" name="${name}" value="${old(path)}" />
      ${message(path)}
    </div>
  `;

  const option = ({ id, name }: Worker) =>
    html`<option value="${id}" ${old('user_id') === String(id) && 'selected'}>${name}</option>`;

  const account = (row: number) => html`
    <div class="account">
      ${field(`IBAN ${row + 1}`, `iban.${row}`, 'text', 'iban[]')}
      ${field(`BIC ${row + 1}`, `bic.${row}`, 'text', 'bic[]')}
      <label class="tick">
        <input
          type="checkbox"
          name="active[${row}]"
          aria-label="Account ${row + 1} active"
          ${old(`active.${row}`) && 'checked'}
        />
        Active
      </label>
    </div>
  `;

  return html`
    <form method="post" action="/">
      ${error && html`<p class="notice" role="alert">Nothing was saved. Check the marked fields.</p>`}
      <div class="pair">
        <div>
          <label for="user_id">Worker</label>
          <select ${control('user_id')} name="user_id">
            <option value="">Choose a worker</option>
            ${workers.map(option)}
          </select>
          ${message('user_id')}
        </div>
        ${field('Monthly amount', 'amount')} ${field('First day', 'date_from', 'date')}
        ${field('Last day', 'date_to', 'date')}
      </div>
      ${field('Note', 'note')}
      <fieldset>
        <legend>Bank accounts <small>optional, up to three</small></legend>
        ${[0, 1, 2].map(account)} ${message('iban')} ${message('bic')}
      </fieldset>
      <button>Save salary</button>
    </form>
  `;
}
