// Underscored letters on the page. The font draws U+0332 under the next character, so a mark that it places
// well stands in.
import { UNDERSCORE } from '../../../../interpreter/characters/codes.ts';

const MACRON_BELOW = '\u0331';
const STAND_IN = new RegExp(`(?<=[A-Z])${MACRON_BELOW}`, 'g');

export const forDisplay = (text: string): string => text.replaceAll(UNDERSCORE, MACRON_BELOW);

/** For text that leaves the page. */
export const asWritten = (text: string): string => text.replace(STAND_IN, UNDERSCORE);
