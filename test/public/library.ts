// Users of a system that has library 1.
import Sqlite from 'better-sqlite3';
import { installLibraryOne } from '../../libraries/public/library-one.ts';
import { localLibraries, memoryDatabase } from '../../libraries/store/local.ts';
import { TestUser } from '../support/user.ts';

let installed;

/** Each is a copy of the first, which is much quicker than installing again. */
export function librariesWithOne() {
  if (!installed) {
    const db = memoryDatabase();
    installLibraryOne(localLibraries(db).store);
    installed = db.serialize();
  }
  return localLibraries(new Sqlite(installed));
}

export class Visitor extends TestUser {
  constructor(options = {}) {
    super({ libraries: librariesWithOne(), ...options });
  }

  /** What the lines print, without blanks at the ends of lines. */
  ask(...lines) {
    return this.typeAll(lines).replace(/ +$/gm, '').trimEnd();
  }

  /** Nothing is running or suspended, and no bug was hidden. */
  get isAtRest() {
    return this.pause.purpose === 'immediate' && this.type(')SI').trim() === '' && this.faults.length === 0;
  }
}

/** The ways in which a workspace comes to be used. */
export const SETTINGS = {
  'as loaded': (name) => [`)LOAD 1 ${name}`],
  'in origin 0': (name) => [`)LOAD 1 ${name}`, '⎕IO←0'],
  'copied into APL360': (name) => [')DIALECT APL360', `)COPY 1 ${name}`],
};

export function visitorTo(name, setting = 'as loaded', options = {}) {
  const visitor = new Visitor(options);
  visitor.setUp(...SETTINGS[setting](name));
  return visitor;
}

/** APL360 prints two blanks between numbers. */
export const squeezed = (text) => text.replace(/ +/g, ' ');
