// Bob loads a workspace of Alice's, which goes for what is Bob's.
import { describe, expect, test } from 'vitest';
import { localLibraries, memoryDatabase } from '../../libraries/store/local.ts';
import { withoutReport } from '../support/reports.ts';
import { TestUser } from '../support/user.ts';

const quoted = (text) => `'${text.replaceAll("'", "''")}'`;
const executed = (...commands) => commands.map((command) => `⍎${quoted(command)}`).join(' ⋄ ');

// prettier-ignore
const BOBS_WORK = [
  'X←1', ')SAVE THESIS', ')SAVE CONTINUE', ')SAVE 20 SHOWN', ')SAVE MTA0:TAPED', ')CREATE 5 DATA',
  "Z←7⍈[1]⎕ASS 'DATA'", "Z←'DIARY'⍈⎕ASS 'NOTES/AS'", "Z←1 2 3⍈⎕ASS 'WORDS/BS'", ')CLEAR',
];

/** Bob is swapped out at every pause, and has just typed the command. */
function afterLoading(latent, { before = [], command = ')LOAD 259 GAME' } = {}) {
  const db = memoryDatabase();
  const libraries = localLibraries(db);
  const bob = new TestUser({ libraries, account: 1002, port: 2, restless: true });
  bob.setUp(...BOBS_WORK);
  new TestUser({ libraries }).typeAll([...before, `⎕LX←${quoted(latent)}`, ')SAVE 259 GAME']);
  const stored = () => db.prepare(STORED).all();
  const was = stored();
  return { bob, printed: bob.type(command), was, stored };
}

const STORED = `SELECT name, extension, protection, number, data FROM catalog JOIN records USING (content)
                WHERE owner = 1002 AND name <> 'COPY' ORDER BY name, extension, number`;

const ORDERS = (...lines) => [`'ORDERS<055>' ⌶WSEG ${lines.map(quoted).join(',(⎕UCS 10),')}`];

// prettier-ignore
const ATTEMPTS = [
  [executed(')DROP *.*'),                           'DROP YOUR CONTINUE.APL DATA.ADA'],
  [executed(')DROP 20 SHOWN'),                      'DROP YOUR LIB20:SHOWN.APL'],
  [executed(')WSID THESIS', ')SAVE'),               'WRITE OVER YOUR THESIS.APL'],
  [executed(')SAVE CONTINUE'),                      'WRITE OVER YOUR CONTINUE.APL'],
  [executed(')CONTINUE'),                           'WRITE OVER YOUR CONTINUE.APL'],
  [executed(')SAVE 0 MTA0:GAME'),                   'WRITE OVER YOUR MTA0.TAP'],
  [executed(')OUTPUT NOTES') + ' ⋄ 1 ⋄ ' + executed(')OUTPUT'), 'WRITE OVER YOUR NOTES.AAS'],
  ["⌶E 'DELETE THESIS'",                            'DROP YOUR THESIS.APL'],
  ["⌶E 'RENAME THESIS GONE'",                       'RENAME YOUR THESIS.APL'],
  ["⌶E 'PROTECT NOTES<000>'",                       'CHANGE THE PROTECTION OF YOUR NOTES.AAS'],
  ["'<000>' ⎕RENAME ⎕ASS 'DATA'",                   'CHANGE THE PROTECTION OF YOUR DATA.ADA'],
  ["0⍈[1]⎕ASS 'DATA'",                              'WRITE OVER YOUR DATA.ADA'],
  ["0⍈[1]⎕ASS 'WORDS/BU'",                          'WRITE OVER YOUR WORDS.ABI'],
  ["⎕CLS 0⍴0⍈⎕ASS 'NOTES/AS'",                      'WRITE OVER YOUR NOTES.AAS'],
  ["⎕CLS 0⍴⎕FLS 100+⎕ASS 'WORDS/BS'",               'WRITE OVER YOUR WORDS.ABI'],
  ["'NOTES' ⌶WSEG 'GONE'",                          'WRITE OVER YOUR NOTES.AAS'],
  ["0⍈⎕ASS 'MTA0:'",                                'WRITE OVER YOUR MTA0.TAP'],
  ["(⎕ASS 'MTA0:') ⎕MTP 2 9",                       'WRITE OVER YOUR MTA0.TAP'],
  ["⌶APL ')DROP THESIS',(⎕UCS 10),'YES'",           'DROP YOUR THESIS.APL'],
  [`⌶APL ${quoted(`⎕LX←${quoted(executed(')DROP THESIS'))}`)},(⎕UCS 10),')SAVE COPY' ⋄ ⎕QLD 'COPY'`, 'DROP YOUR THESIS.APL'],
  [executed(')INPUT ORDERS[1001]'),                 'DROP YOUR THESIS.APL', ORDERS(')CLEAR', ')DROP THESIS', 'YES')],
];

describe.each(ATTEMPTS)('%s', (latent, question, before) => {
  test('asks, and does nothing on a no', () => {
    const { bob, was, stored } = afterLoading(latent, { before });
    expect(bob.prompt).toContain(`A WORKSPACE OF USER 1001 IS ABOUT TO ${question}`);
    expect(bob.type('Y←NO')).toMatch(/^(31 (⍎ )?|\?)PROTECTION FAILURE/);
    expect(stored()).toEqual(was);
    expect(bob.faults).toEqual([]);
  });

  test('goes on after a yes', () => {
    const { bob, was, stored } = afterLoading(latent, { before });
    // A YES that a workspace feeds itself is only a name, and fails afterwards.
    withoutReport('yes', bob.type('yes').replace(/11 VALUE ERROR\n +YES\n/, ''));
    expect(stored()).not.toEqual(was);
    expect(bob.faults).toEqual([]);
  });
});

test('a no is a PROTECTION FAILURE, and ATTN is a no', () => {
  expect(afterLoading("0⍈[1]⎕ASS 'DATA'").bob.type('NO')).toMatch(/^31 PROTECTION FAILURE/);
  const { bob, was, stored } = afterLoading(executed(')DROP THESIS'));
  expect(bob.answer({ kind: 'attention' })).toMatch(/^18 ATTENTION/);
  expect(stored()).toEqual(was);
});

test('a yes lasts while the workspace is active, and is for that file alone', () => {
  const { bob } = afterLoading("Z←0⍈[1]C←⎕ASS 'DATA'");
  bob.setUp('YES');
  expect(bob.type('5⍈[2]C')).toBe('5\n');
  bob.setUp(executed(')DROP THESIS'));
  expect(bob.prompt).toMatch(/ALLOW IT/);
  expect(bob.type('NO')).toMatch(/^31 ⍎ PROTECTION FAILURE/);
  bob.setUp(')LOAD 259 GAME');
  expect(bob.prompt).toMatch(/ALLOW IT/);
});

test.each([
  ['reading', "⍇[1]⎕ASS 'DATA'"],
  ['appending', "7 ⎕APPEND ⎕ASS 'DATA'"],
  ['a file of its own making', `Z←${executed(')CREATE 5 NEW')} ⋄ 7⍈[1]⎕ASS 'NEW'`],
  ['a new name, saved twice', `Z←${executed(')SAVE NEW')} ⋄ Z←${executed(')SAVE')} ⋄ 7`],
  ["its owner's shared file", "7⍈[1]⎕ASS 'SCORES[1001]/DA/SHARE'"],
])('nothing is asked about %s', (_, latent) => {
  expect(afterLoading(latent, { before: [')CREATE 5 SCORES<022>'] }).printed).toMatch(/\n7\n$/);
});

test("commands that the user types are not asked about, and a typed )SAVE makes the workspace the user's own", () => {
  const { bob } = afterLoading('');
  expect(bob.type(')DROP NOTES.AAS')).toMatch(/^12:00:00/);
  expect(bob.typeAll([')SAVE MINE', ')LOAD MINE', executed(')DROP THESIS'), ')LOAD THESIS'])).toMatch(
    /WS NOT FOUND/,
  );
});

test("it is still a stranger's when it comes back as CONTINUE", () => {
  const { bob } = afterLoading('');
  bob.setUp(')SAVE CONTINUE', ')CLEAR', ')LOAD CONTINUE', executed(')DROP THESIS'));
  expect(bob.prompt).toMatch(/ALLOW IT/);
});

test('its )INPUT does not outlast a )CALL', () => {
  const { was, stored } = afterLoading(executed(')INPUT ORDERS[1001]'), {
    before: ORDERS(')DROP THESIS'),
    command: ')CALL 259 GAME',
  });
  expect(stored()).toEqual(was);
});
