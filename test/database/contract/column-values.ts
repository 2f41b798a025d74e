import { TOKEN } from './tables.js';

/** For a column of each type: values that its stored value equals, and near misses. */
export const COLUMN_VALUES: [table: string, column: string, same: unknown[], other: unknown[]][] = [
  [
    'users',
    'id',
    [2, '2', 2n, 0],
    [2.5, '2foo', '0x2', '2\0x', 'true', 99999999999, '9'.repeat(30)],
  ],
  ['users', 'token', [TOKEN], [`${TOKEN}0`, TOKEN.slice(1), 0]],
  ['users', 'email', ['ann@example.com', 'ANN@Example.com'], ['ann@example.co', 0, '%', '😀']],
  ['users', 'code', ['a', 42, '42'], ['A', '042', 0, 'much too long for it']],
  ['samples', 'small', [2, '2'], [65538, -2]],
  ['samples', 'big', ['9007199254740993', 9007199254740993n], ['9007199254740992']],
  ['samples', 'price', [12.5, '12.50'], ['12.501', '12.5x', '1e999']],
  ['samples', 'ratio', [0.1, '0.1'], [0.2, 1e300, 1e-300, '1e999']],
  ['samples', 'flag', ['1', 1, 'true'], ['false', 0, 2]],
  [
    'samples',
    'day',
    ['2026-03-05', new Date('2026-03-05')],
    ['2026-02-33', '2026-03-05x', '0000-00-00'],
  ],
  [
    'samples',
    'moment',
    [
      '2026-03-05 08:30:00.25',
      '2026-03-05T10:30:00.250+02:00',
      new Date('2026-03-05T08:30:00.25Z'),
    ],
    ['2026-03-05 08:30:00', '2026-03-05 25:00:00', '2026-02-30T00:00:00Z'],
  ],
  ['samples', 'clock', ['08:30:00'], ['08:30:01', '08:30:00x', '25:61']],
  ['samples', 'mood', ['calm'], ['glad', 'cross', 1, '1']],
  ['samples', 'fixed', ['ab'], ['a', 'abcde']],
  ['samples', 'legacy', ['é?'], ['é😀', 'é日']],
  ['samples', 'address', ['10.0.0.1'], ['10.0.0.2', '10.0.0.256', '::1', ':::']],
  ['samples', 'card', ['08:00:2b:01:02:03'], ['08:00', '']],
];

/** No column of any type equals one of these. */
export const NONSENSE = ['abc', "' or 1=1 --", '\\', '?', '$1', '\0', '\ud800', NaN, { id: 2 }];
