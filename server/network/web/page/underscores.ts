// The font draws U+0332 under the next character, so on the page a mark that it places well stands in.
import { UNDERSCORE } from '../../../../interpreter/characters/codes.ts';

const MACRON_BELOW = '\u0331';
const STANDING_IN = new RegExp(`(?<=[A-Z])${MACRON_BELOW}`, 'g');

export const forTheFont = (text: string): string => text.replaceAll(UNDERSCORE, MACRON_BELOW);

/** For text that leaves the page. */
export const asWritten = (text: string): string => text.replace(STANDING_IN, UNDERSCORE);
