import { Validator } from 'stubwright';

declare module 'stubwright' {
  interface CustomRules {
    alpha_num_spaces: string;
  }
}

Validator.extend(
  'alpha_num_spaces',
  (_attribute, value) => typeof value === 'string' && /^[a-z\d ]+$/i.test(value),
  { message: 'The :attribute may hold only letters, digits and spaces.' },
);
