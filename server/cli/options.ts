// What the subcommands' options have in common.
import { InvalidArgumentError, Option } from 'commander';
import { HIGHEST_NUMBER, isAccountNumber } from '../../accounts/account.ts';
import { dialectNamed, DIALECTS } from '../../interpreter/dialects/dialects.ts';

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

/** For the end of a command's help. */
export const examples = (...lines: string[]): string =>
  `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.map((line) => `  typeball ${line}`).join('\n')}`;
