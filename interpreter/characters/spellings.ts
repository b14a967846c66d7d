// What a device does to the characters of an array: which need marking for it, and how many columns they take.
import { markedForm, printedForm, widthOf } from './codes.ts';
import { encodeMnemonics, type MnemonicMode } from './mnemonics.ts';

export interface Spelling {
  /** The text that is sent for a character code. */
  readonly formOf: (code: number) => string;
  /** The columns that the text takes beyond one for each character. */
  readonly surplusOf: (text: string) => number;
  /** For a device that has no ¯, the spelling that sends a minus in its place. */
  readonly withPlainMinus?: Spelling;
}

/** For a device that shows Unicode, and for text that becomes a value. */
export const AS_GLYPHS: Spelling = { formOf: printedForm, surplusOf: () => 0 };

/** For an ASCII/APL terminal, which is sent ⎕ASCII untranslated. */
export const AS_PAIRED: Spelling = { ...AS_GLYPHS, formOf: markedForm };

/** Marks only what would otherwise get the wrong mnemonic, so that control sequences stay whole. */
function formAmongMnemonics(code: number): string {
  const form = printedForm(code);
  return code > 0xffff && '_{|}~⌷'.includes(form) ? markedForm(code) : form;
}

function withMnemonics(mode: MnemonicMode): Spelling {
  const surplusOf = (text: string): number => encodeMnemonics(text, mode).length - widthOf(text);
  const withPlainMinus = {
    formOf: (code: number): string => formAmongMnemonics(code).replace('¯', '-'),
    surplusOf,
  };
  return { formOf: formAmongMnemonics, surplusOf, withPlainMinus };
}

export const AS_MNEMONICS: Record<MnemonicMode, Spelling> = {
  KEYWORD: withMnemonics('KEYWORD'),
  ESCAPE: withMnemonics('ESCAPE'),
};

/** For a file of mnemonics. It folds by characters, so that a record holds as much as in any other mode. */
export const AS_MNEMONIC_RECORDS: Spelling = { ...AS_GLYPHS, formOf: formAmongMnemonics };
