import { defineRules, FormRequest } from 'stubwright';
import { UniqueSalaryRule } from '../rules/unique-salary-rule.js';

export class StoreSalaryRequest extends FormRequest {
  override authorize(): boolean {
    return true;
  }

  rules() {
    return defineRules({
      user_id: 'required|integer|exists:users,id',
      date_from: ['bail', 'required', 'date_format:Y-m-d', new UniqueSalaryRule()],
      date_to: 'required|date_format:Y-m-d|after_or_equal:date_from',
      amount: 'required|numeric|decimal:0,2|min:1|max:1000000',
      note: 'nullable|string|max:200',
      iban: 'required_with:active|array|max:3',
      'iban.*': 'nullable|required_if_accepted:active.*|alpha_num_spaces|between:15,42',
      bic: 'required_with:iban|array|max:3|gte:iban',
      'bic.*': 'nullable|required_with:iban.*|alpha_num:ascii|between:8,11',
      'active.0': 'boolean',
      'active.1': 'boolean',
      'active.2': 'boolean',
    });
  }
}
