import { describe, expect, test } from 'vitest';
import { workspaceFromSource } from '../../libraries/public/from-source.ts';
import { installLibraryOne, SOURCES, withLibraryOne } from '../../libraries/public/library-one.ts';
import { localLibraries } from '../../libraries/store/local.ts';
import { librariesWithOne, Visitor } from './library.ts';

const NEWER = { ...SOURCES, NEWS: `${SOURCES.NEWS}\nEXTRA←42`, WSFNS: `${SOURCES.WSFNS}\nEXTRA←43` };

describe('installing', () => {
  test('is done once, and again when the source changes', () => {
    const libraries = librariesWithOne();
    expect(installLibraryOne(libraries.store)).toBe(false);
    expect(installLibraryOne(libraries.store, NEWER)).toBe(true);
    expect(new Visitor({ libraries }).ask('⎕QCO ‘1 NEWS’', 'EXTRA')).toBe('42');
  });

  test('keeps what an operator has saved and what users have posted, and puts back what was dropped', () => {
    const libraries = librariesWithOne();
    const operator = new Visitor({ libraries, operator: true });
    operator.setUp(')LOAD 1 NEWS', 'EXTRA←1', ')SAVE', ')LOAD 1 MAILBOX', "N←APPEND 'KEPT'");
    installLibraryOne(libraries.store, NEWER);
    expect(operator.ask('READ 1')).toContain('KEPT');
    expect(operator.ask('⎕QCO ‘1 NEWS’', 'EXTRA')).toBe('1');
    operator.setUp(')DROP 1 WSFNS');
    expect(installLibraryOne(libraries.store, NEWER)).toBe(true);
    expect(operator.ask('⎕QCO ‘1 WSFNS’', 'EXTRA')).toBe('43');
  });

  test.each([')LIB 1', ')COPY 1 WSFNS', "⎕FLS ⎕ASS 'LIB1:MAIL/DI'"])('can wait until %s', (line) => {
    const local = localLibraries();
    const storageFor = (user) => withLibraryOne(local.storageFor(user), local.store);
    const user = new Visitor({ libraries: { ...local, storageFor } });
    user.setUp(')SAVE MINE', ')LOAD MINE', ')LIB');
    expect(local.storageFor(user.host.user).list(1, false)).toEqual([]);
    expect(user.ask(line)).toBe(new Visitor().ask(line));
  });

  test('shows users the workspaces and the board, and nothing else', () => {
    expect(new Visitor().ask(')LIB 1 *.*/N').split('\n').sort()).toEqual(
      [...Object.keys(SOURCES), 'MAIL.ADA'].sort(),
    );
  });
});

describe('source', () => {
  test('always gives the same bytes', () =>
    expect(workspaceFromSource(SOURCES.WSFNS)).toEqual(workspaceFromSource(SOURCES.WSFNS)));

  test('is refused if it fails or is left open', () => {
    expect(() => workspaceFromSource('X←÷0')).toThrow('DOMAIN ERROR');
    expect(() => workspaceFromSource('∇F\n1')).toThrow('ends inside');
    expect(() => workspaceFromSource("X←'OPEN")).toThrow('ends inside');
  });
});
