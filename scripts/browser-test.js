// Drives the payroll form in headless Chromium. --screenshot also writes docs/payroll-form.png.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from 'playwright-core';
import { ROOT, startPayroll } from './payroll/start-payroll.js';

const MARKUP = '"><img src=x onerror="document.title=1"><script>document.title=2</script>&amp;';
const IBAN = 'DE89 3704 0044 0532 0130 00';

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = folders.flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (found) return found;
  console.error('Chromium is not on PATH. Install it, or set CHROMIUM to its program.');
  process.exit(1);
}

async function testForm(page, screenshot) {
  const field = (label) => page.getByLabel(label, { exact: true });

  async function submit(values, worker) {
    if (worker) await field('Worker').selectOption({ label: worker });
    for (const [label, value] of Object.entries(values)) await field(label).fill(value);
    await Promise.all([page.waitForEvent('load'), page.getByRole('button').click()]);
  }

  /** The message beside each marked control, by its label. */
  const errors = () =>
    page.$$eval('[aria-invalid]', (controls) =>
      Object.fromEntries(
        controls.map((each) => [each.labels[0].textContent, each.nextElementSibling.textContent]),
      ),
    );

  async function assertNoMarkupRan() {
    assert.equal(await page.locator('img, script').count(), 0);
    assert.equal(await page.title(), 'Payroll');
  }

  const period = (from, to) => ({ 'First day': from, 'Last day': to, 'Monthly amount': '4200.50' });
  await submit({});
  assert.deepEqual(Object.keys(await errors()), [
    'Worker',
    'Monthly amount',
    'First day',
    'Last day',
  ]);
  await submit(period('2027-01-01', '2027-12-31'), 'Worker 1');
  await submit({ ...period('2027-01-01', '2027-06-30'), Note: 'First half-year' }, 'Worker 2');
  assert.equal(await page.locator('li').count(), 2);
  console.log('ok: an empty form is refused, and good salaries are saved');

  const typed = {
    ...period('2027-06-01', '2027-12-31'),
    Note: 'Raise after <b>review</b>',
    'IBAN 1': IBAN,
    'BIC 1': 'COBADEFFXXX',
    'IBAN 2': 'GB82 WEST 1234 5698 7654 32',
  };
  await field('Account 1 active').check();
  await field('Account 3 active').check();
  await submit(typed, 'Worker 2');
  const shown = await errors();
  assert.deepEqual(Object.keys(shown), ['First day', 'BIC 2', 'IBAN 3']);
  assert.match(shown['First day'], /overlaps the salary paid from 2027-01-01 to 2027-06-30/);
  for (const [label, value] of Object.entries({ ...typed, Worker: '2' })) {
    assert.equal(await field(label).inputValue(), value);
  }
  const ticks = await Promise.all(
    [1, 2, 3].map((row) => field(`Account ${row} active`).isChecked()),
  );
  assert.deepEqual(ticks, [true, false, true]);
  console.log('ok: errors stand beside their fields, and what was typed and ticked is kept');
  if (screenshot)
    await page.screenshot({ path: join(ROOT, 'docs/payroll-form.png'), fullPage: true });

  await submit({ Note: MARKUP, 'IBAN 3': MARKUP });
  assert.equal(await field('Note').inputValue(), MARKUP);
  assert.equal(await field('IBAN 3').inputValue(), MARKUP);
  await assertNoMarkupRan();
  await field('Account 3 active').uncheck();
  await submit({ 'First day': '2027-07-01', 'IBAN 2': '', 'IBAN 3': '' });
  assert.equal(await page.locator('.note').first().textContent(), MARKUP);
  await assertNoMarkupRan();
  console.log('ok: typed markup comes back as text, in the form and once saved');
}

const { values: flags } = parseArgs({ options: { screenshot: { type: 'boolean' } } });
const browser = await chromium.launch({
  executablePath: findChromium(),
  args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-sync'],
});
let server;
try {
  server = await startPayroll();
  const page = await browser.newPage({
    viewport: { width: 1060, height: 700 },
    deviceScaleFactor: 1.5,
  });
  await page.goto(server.url);
  await testForm(page, flags.screenshot);
} finally {
  await Promise.all([browser.close(), server?.stop()]);
}
