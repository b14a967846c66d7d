// The options of the subcommands that read APL source.
import { Option } from 'commander';
import { invalid } from './options.ts';

export interface SourceOptions {
  readonly terminal: 'UTF8' | 'TTY';
  readonly encoding?: string;
}

function terminalName(text: string): SourceOptions['terminal'] {
  const name = text.toUpperCase().replace('UTF-8', 'UTF8');
  return name === 'UTF8' || name === 'TTY' ? name : invalid('A file is written for UTF8 or for TTY.');
}

export const terminalOption = (): Option =>
  new Option('--terminal <designator>', 'TTY for mnemonics, such as .RO for rho')
    .argParser(terminalName)
    .default('UTF8');

export const encodingOption = (): Option =>
  new Option('--encoding <name>', 'such as windows-1252 or apl2, where it is neither UTF-8 nor UTF-16');
