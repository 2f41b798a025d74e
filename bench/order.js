/** An order as a form sends it, and what a library must make of it. */
export function makeOrder(rowCount) {
  const rows = Array.from({ length: rowCount }, (_, index) => index);
  const order = (pad, number, gift) => ({
    customer: pad('Ada Lovelace'),
    email: 'ada@example.com',
    priority: 'high',
    boxes: number(2),
    gift,
    items: rows.map((index) => ({
      sku: index % 3 === 0 ? pad(`SKU-${index}`) : `SKU-${index}`,
      quantity: number((index % 9) + 1),
      price: number((index % 50) + 0.5),
    })),
  });
  const same = (value) => value;
  const sent = order((text) => ` ${text} `, String, 'true');
  // Parsed, so that it has the memory layout of a real body.
  return { input: JSON.parse(JSON.stringify(sent)), output: order(same, same, true) };
}

/** The same order with every tenth value made invalid. */
export function spoilOrder(rowCount) {
  const { input } = makeOrder(rowCount);
  const spoilt = { sku: 'x'.repeat(40), quantity: '0', price: '-1' };
  let place = 5;
  let faults = 0;
  for (const row of input.items) {
    for (const key of Object.keys(row)) {
      if (++place % 10 !== 0) continue;
      row[key] = spoilt[key];
      faults++;
    }
  }
  return { input, faults };
}

export const orderRules = () => ({
  customer: 'required|string|max:100',
  email: 'required|email',
  priority: 'required|in:low,normal,high',
  boxes: 'required|integer|min:1',
  gift: 'required|boolean',
  items: 'required|array',
  'items.*.sku': 'required|string|max:32',
  'items.*.quantity': 'required|integer|min:1',
  'items.*.price': 'required|numeric|min:0',
});
