// The code page of IBM's APL2 for the PC. Its lower half is ASCII, with the caret standing for ∧.

const UPPER_HALF = [
  'ÇüéâäàåçêëèïîìÄÅ⎕⍞⌹ôöòûù⊤ÖÜø£⊥⍶⌶',
  'áíóúñÑªº¿⌈¬½∪¡⍕⍎░▒▓│┤⍟∆∇→╣║╗╝←⌊┐',
  '└┴┬├─┼↑↓╚╔╩╦╠═╬≡⍸⋸∵⌷⍂⌻⊢⊣⋄┘┌█▄¦Ì▀',
  '⍺⍹⊂⊃⍝⍲⍴⍱⌽⊖○∨⍳⍉∊∩⌿⍀≥≤≠×÷⍙∘⍵⍫⍋⍒¯¨\u00a0',
].join('');

const LOWER_HALF = String.fromCharCode(...Array(128).keys()).replace('^', '∧');

/** The character of each byte. */
export const APL2_PAGE = LOWER_HALF + UPPER_HALF;

export function decodeApl2(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes).map((byte) => APL2_PAGE.charCodeAt(byte));
  return new TextDecoder('utf-16le').decode(units);
}

/** Every character must be in the page. */
export const encodeApl2 = (text: string): Uint8Array =>
  Uint8Array.from(text, (character) => APL2_PAGE.indexOf(character));
