import { defineRules, FormRequest } from 'stubwright';

export class ListSalariesRequest extends FormRequest {
  override authorize(): boolean {
    return true;
  }

  rules() {
    return defineRules({
      page: 'integer|min:1',
    });
  }
}
