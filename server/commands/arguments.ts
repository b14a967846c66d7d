// Parses the arguments of system commands. One that does not fit is refused.
import { fail } from '../../interpreter/errors/errors.ts';

/** The groups of a pattern that the whole argument must fit. One that matched nothing is empty. */
export function partsOf(argument: string, pattern: RegExp): string[] {
  const [, ...parts] = pattern.exec(argument) ?? fail('PARAMETER');
  return parts.map((part: string | undefined) => part ?? '');
}

export function numberIn(argument: string, most: number): number {
  return /^(\d+\.?\d*|\.\d+)$/.test(argument) && Number(argument) <= most
    ? Number(argument)
    : fail('PARAMETER');
}

export function noArgument(argument: string): void {
  if (argument !== '') fail('PARAMETER');
}
