// What the build knows. Every bundle lies in one folder.
import path from 'node:path';

declare const TYPEBALL_VERSION: string;

export const VERSION = TYPEBALL_VERSION;

export const builtFile = (name: 'worker.cjs' | 'storage.cjs' | 'web'): string => path.join(__dirname, name);
