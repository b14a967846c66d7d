// What the subcommands' options have in common.
import { InvalidArgumentError, Option } from 'commander';
import { HIGHEST_NUMBER, isAccountNumber } from '../../accounts/account.ts';
import { dialectNamed, DIALECTS } from '../../interpreter/dialects/dialects.ts';
import { READ_FORMATS } from '../../libraries/formats/formats.ts';
import type { SourceOptions } from '../local/open-source.ts';

export function invalid(sentence: string): never {
  throw new InvalidArgumentError(sentence);
}

/** `--web-port` can also be set by TYPEBALL_WEB_PORT. */
export function setting(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.env(`TYPEBALL_${option.name().toUpperCase().replaceAll('-', '_')}`);
}

export const dataOption = (): Option =>
  setting('--data <folder>', 'where everything is stored').default('data');

export const wholeNumber =
  (least: number, most = 1e9) =>
  (text: string): number =>
    /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most
      ? Number(text)
      : invalid(`It must be a whole number from ${least} to ${most}.`);

export const accountNumber = (text: string): number =>
  /^\d+$/.test(text) && isAccountNumber(Number(text))
    ? Number(text)
    : invalid(`An account's number is from 1001 to ${HIGHEST_NUMBER}; lower ones are public libraries.`);

export const DIALECT_NAMES = DIALECTS.map(({ name }) => name).join(', ');

export const dialectName = (text: string): string =>
  dialectNamed(text)?.name ?? invalid(`The dialects are ${DIALECT_NAMES}.`);

/** For the subcommands that store things. */
export const maxStorageOption = (): Option =>
  setting(
    '--max-storage <megabytes>',
    'the size of the database (default: as the server was last started)',
  ).argParser(wholeNumber(1));

function terminalName(text: string): SourceOptions['terminal'] {
  const name = text.toUpperCase().replace('UTF-8', 'UTF8');
  return name === 'UTF8' || name === 'TTY' ? name : invalid('A file is written for UTF8 or for TTY.');
}

export const terminalOption = (): Option =>
  new Option('--terminal <designator>', 'TTY for mnemonics, such as .RO for rho')
    .argParser(terminalName)
    .default('UTF8');

export const formatOption = (...others: string[]): Option =>
  new Option('--format <format>', 'of the file (default: as it looks)').choices([...READ_FORMATS, ...others]);

export const encodingOption = (): Option =>
  new Option('--encoding <name>', 'such as windows-1252 or apl2, where it is neither UTF-8 nor UTF-16');

/** For the end of a command's help. */
export const examples = (...lines: string[]): string =>
  `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.map((line) => `  typeball ${line}`).join('\n')}`;
