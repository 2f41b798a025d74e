import assert from 'node:assert/strict';
import { FormRequest, validate, Validator } from '../dist/index.js';
import { others, rivals, throwing } from './order-peers.js';
import { makeOrder, orderRules, spoilOrder } from './order.js';
import { timeEach } from './time.js';

const rules = orderRules();

const ours = (input) =>
  validate(input, rules).then(
    (data) => ({ data }),
    (error) => ({ messages: error.errors.all() }),
  );

const withoutThrowing = (input) =>
  Validator.make(input, rules)
    .run()
    .then(({ errors }) => ({ messages: errors.all() }));

class OrderRequest extends FormRequest {
  rules() {
    return orderRules();
  }
}

async function race(libraries, input, verify) {
  for (const [name, check] of Object.entries(libraries)) verify(await check(input), name);
  const tasks = Object.entries(libraries).map(([name, check]) => [name, () => check(input)]);
  return timeEach(Object.fromEntries(tasks));
}

function pick(times, peers) {
  return Object.fromEntries(Object.keys(peers).map((name) => [name, times[name]]));
}

function rowsFor(work, times) {
  return [
    { work, ours: times.ours, peers: pick(times, rivals), target: 1 },
    ...Object.keys(others).map((name) => ({
      work,
      ours: times.ours,
      peers: { [name]: times[name] },
    })),
  ];
}

/** Times `validate()` beside the peers, on valid and on invalid orders. */
export async function run() {
  const libraries = { ours, ...rivals, ...others };
  const results = [];
  for (const count of [3, 1000]) {
    const { input, output } = makeOrder(count);
    const times = await race(libraries, input, ({ data }, name) =>
      assert.deepEqual(data, output, name),
    );
    results.push(...rowsFor(`validate(), ${count} rows`, times));
  }
  for (const count of [3, 1000]) {
    const { input, faults } = spoilOrder(count);
    const times = await race(
      { ...libraries, ...throwing, withoutThrowing },
      input,
      ({ messages }, name) => assert.equal(messages.length, faults, name),
    );
    const work = `${count} rows, a tenth invalid`;
    results.push(rowsFor(`run(), ${work}`, { ...times, ours: times.withoutThrowing })[0]);
    results.push(...rowsFor(`validate(), ${work}`, times));
    results.push({ work: `validate(), ${work}`, ours: times.ours, peers: pick(times, throwing) });
  }
  const { input, output } = makeOrder(3);
  assert.deepEqual((await OrderRequest.from(input)).validated(), output);
  const times = await timeEach({
    from: () => OrderRequest.from(input),
    validate: () => validate(input, rules),
  });
  const peers = { 'validate()': times.validate };
  return [...results, { work: 'FormRequest.from(), 3 rows', ours: times.from, peers, target: 2 }];
}
