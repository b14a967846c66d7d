// The program's version, and the paths of the files built with it, which all lie in one folder.
import path from 'node:path';

declare const TYPEBALL_VERSION: string;

export const VERSION = TYPEBALL_VERSION;

export const builtFile = (name: 'worker.cjs' | 'quick.cjs' | 'storage.cjs' | 'web'): string =>
  path.join(__dirname, name);
