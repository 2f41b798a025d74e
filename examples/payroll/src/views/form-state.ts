import { html } from 'hono/html';
import type { ValidationError } from 'stubwright';

/** What was typed into the form and what was wrong with it, by path such as `iban.1`. */
export function formState(error?: ValidationError) {
  const input = error?.old;

  function old(path: string): string {
    const step = (parent: unknown, key: string): unknown => Object(parent)[key];
    const value = path.split('.').reduce<unknown>(step, input);
    return typeof value === 'string' ? value : '';
  }

  /** Ties a control to its message, for styles and screen readers. */
  function control(path: string) {
    return error?.errors.has(path)
      ? html`id="${path}" aria-invalid="true" aria-describedby="${path}-error"`
      : html`id="${path}"`;
  }

  function message(path: string) {
    const text = error?.errors.first(path);
    return text && html`<p class="error" id="${path}-error">${text}</p>`;
  }

  return { old, control, message };
}
