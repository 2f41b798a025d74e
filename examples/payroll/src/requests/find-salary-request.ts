import { defineRules, FormRequest } from 'stubwright';

export class FindSalaryRequest extends FormRequest {
  override authorize(): boolean {
    return true;
  }

  rules() {
    return defineRules({
      // name: 'required|string|max:255',
    });
  }
}
