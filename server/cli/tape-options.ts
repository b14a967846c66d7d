// The options of `typeball import` that concern a tape, and how a tape is told from other files.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { HIGHEST_NUMBER } from '../../accounts/account.ts';
import { beginsAsTape, CHUNK_HEADER } from '../../libraries/formats/aws/container.ts';
import type { Selection, TapeChoices } from '../interchange/tape-plan.ts';
import { invalid } from './options.ts';

export const TAPE_FORMAT = 'aws';

/** `--library 1=360`, added to those given before. */
export function renumbering(text: string, earlier?: ReadonlyMap<number, number>): Map<number, number> {
  const [from, to] = (/^\s*(\d+)\s*=\s*(\d+)\s*$/.exec(text) ?? []).slice(1).map(Number);
  if (!(from >= 1 && to >= 1 && to <= HIGHEST_NUMBER))
    invalid("It must be a library's number on the tape and its number here, as in 1=360.");
  if (earlier?.has(from)) invalid(`Library ${from} has been given a number already.`);
  return new Map(earlier).set(from, to);
}

/** `--only '6 KINGDOM'`, `--only KINGDOM` or `--only 6`, added to those given before. */
export function selection(text: string, earlier: readonly Selection[] = []): Selection[] {
  const words = text.trim().toUpperCase().split(/\s+/).filter(Boolean);
  const library = /^\d+$/.test(words[0] ?? '') ? Number(words.shift()) : undefined;
  if (words.length > 1 || (library === undefined && words.length === 0))
    invalid("It must be a library's number, a workspace's name, or both, as in '6 KINGDOM'.");
  return [...earlier, { library, name: words.at(0) }];
}

/** Only a plain file is looked at, since what is read from a pipe is gone. */
function looksLikeTape(file: string): boolean {
  try {
    if (!statSync(file).isFile()) return false;
    const start = Buffer.alloc(CHUNK_HEADER);
    const descriptor = openSync(file, 'r');
    const length = readSync(descriptor, start);
    closeSync(descriptor);
    return beginsAsTape(start.subarray(0, length));
  } catch {
    // Whoever reads the file will say what is wrong with it.
    return false;
  }
}

/** By the options, the file's name, or its first bytes. */
export function meansTape(file: string, options: TapeChoices & { readonly format?: string }): boolean {
  if (options.list || options.library || options.only) return true;
  if (options.format !== undefined) return options.format === TAPE_FORMAT;
  return /\.(aws|het)$/i.test(file) || looksLikeTape(file);
}
