// The page in the Chromium on PATH, against the built server.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { ALICE, BOB, startServer } from '../support/server.ts';
import { until } from '../terminals/rig.ts';

let browser;

beforeAll(async () => {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const places = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    names.map((name) => path.join(folder, name)),
  );
  const executablePath = places.find(existsSync);
  if (!executablePath) throw new Error('These tests need Chromium on PATH.');
  browser = await chromium.launch({ executablePath });
});

afterAll(() => browser?.close());

/** Signs Alice on. The test fails if the page complains, breaks its policy or asks for anything from elsewhere. */
async function visit(device = {}) {
  const server = await startServer();
  const address = `http://127.0.0.1:${server.ports.web}/`;
  const page = await browser.newPage({ viewport: { width: 1200, height: 800 }, ...device });
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => request.url().includes(address.slice(0, -1)) || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });

  const paper = async () =>
    (await page.locator('.xterm-rows > div').allTextContents())
      .map((row) => row.replaceAll('\xa0', ' ').trimEnd())
      .join('\n')
      .trimEnd();
  const shows = (pattern: RegExp) => until(async () => expect(await paper()).toMatch(pattern));
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
  const type = (text: string) => page.keyboard.type(text);
  await page.goto(address);
  await shows(/terminal\.\.$/);
  await type(`)1001:${ALICE.key}\n`);
  await shows(/CLEAR WS$/);
  return { server, page, paper, shows, button, type };
}

test('signs on, takes clicked glyphs, and saves the transcript', async () => {
  const { page, shows, button, type } = await visit();
  await type('a`F`[2 3');
  await button(/^⍴ rho/).click();
  await button(/^⍳ iota/).click();
  expect(await page.locator('#hint').textContent()).toBe('⍳ iota (index): type ` then i');
  await type('6\n+/a`F\n');
  await shows(/\n6 15$/);

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button('Save the transcript').click(),
  ]);
  const transcript = readFileSync(await download.path(), 'utf8');
  expect(transcript).toContain('      A̲←2 3⍴⍳6\n      +/A̲\n6 15\n');
  expect(transcript).toContain(')1001:********\n');
});

test('ATTN stops a loop that floods the paper', async () => {
  const { shows, button, type } = await visit();
  await type('∇FLOOD\n⍳20\n→1\n∇\nFLOOD\n');
  await shows(/(1 2 3 .* 20\n){20}/);
  await button('ATTN').click();
  await shows(/FLOOD\[\d\]/);
  await type('7×7\n');
  await shows(/\n49$/);
});

test('exchanges messages with a telnet user', async () => {
  const { server, shows, type } = await visit();
  const bob = await server.signOn(BOB);
  await type('half');
  await shows(/half$/);
  await bob.ask(')MSGN 1 <b>HELLO</b>');
  await shows(/002: <b>HELLO<\/b>\n {6}half$/i);
  await type(`${'\b'.repeat(4)})MSGN 2 TRY ⍳3\n`);
  expect(await bob.next()).toContain('001: TRY ⍳3');
});

test('the buttons change the terminal, and the keyboard follows', async () => {
  const { shows, button, type } = await visit();
  await button('2741').click();
  await button(/^⌽ reverse: type O, Backspace, M/).click();
  await type('I3,Ltt\n');
  await shows(/⌽⍳3,⎕TT\n/);
  await type('"terminal tty\n');
  await button(/^⍳ iota .* \.IO/).click();
  await type('.BXTT+2\n');
  await shows(/\.IO\.BXTT\+2\n1 2$/);
  expect(await button('TTY').getAttribute('aria-pressed')).toBe('true');
});

test('works from the keyboard alone, and remembers dark paper', async () => {
  const { page, shows } = await visit();
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press('Shift+Tab', 'ArrowRight', 'Enter', 'Tab', '1');
  await shows(/⋄1$/);
  await press('Shift+Tab', 'Shift+Tab', 'Shift+Tab', 'Shift+Tab', 'Enter');
  await page.reload();
  await until(async () => expect(await page.locator('html').getAttribute('class')).toBe('dark'));
});

test('fits a phone, whose width is the workspace’s', async () => {
  const { page, shows, button, type } = await visit({
    viewport: { width: 360, height: 640 },
    isMobile: true,
    hasTouch: true,
  });
  await button(/^⎕ quad/).tap();
  await type('PW');
  await button(/^RETURN/).tap();
  await shows(/⎕PW\n4\d$/);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
});

test('says when the line ends, and dials again', async () => {
  const { server, page, shows, type } = await visit();
  await type(')OFF\n');
  await page.getByText('The line is closed.').waitFor();
  await type('\n');
  await shows(/CONNECTED[^]*terminal\.\.$/);
  await server.stop('SIGKILL');
  await page.getByText('The line has dropped.').waitFor();
});
