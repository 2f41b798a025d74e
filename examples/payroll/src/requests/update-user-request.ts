import { defineRules, FormRequest } from 'stubwright';

export class UpdateUserRequest extends FormRequest {
  override authorize(): boolean {
    return true;
  }

  rules() {
    // Only a number is safe inside a rule string. For text, use Rule.unique().ignore().
    const id = Number(this.route('id'));

    return defineRules({
      name: 'sometimes|required|string|max:100',
      email: `required|email|unique:users,email,${id}`,
    });
  }
}
