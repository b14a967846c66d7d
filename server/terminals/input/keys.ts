// From characters to keystrokes: the ends of lines, control keys, and what arrow keys send.
import type { Layout } from '../glyphs/layouts.ts';

const CONTROLS = {
  '\x01': 'home',
  '\x02': 'left',
  '\x03': 'attention',
  '\x04': 'deleteRight',
  '\x05': 'end',
  '\x06': 'right',
  '\b': 'backspace',
  '\t': 'tab',
  '\n': 'linefeed',
  '\x0b': 'killRight',
  '\f': 'clearScreen',
  '\r': 'enter',
  '\x0e': 'down',
  '\x10': 'up',
  '\x12': 'retype',
  '\x15': 'killLeft',
  '\x17': 'killWord',
  '\x19': 'yank',
  '\x7f': 'rubout',
} as const;

export type Action = (typeof CONTROLS)[keyof typeof CONTROLS] | 'wordLeft' | 'wordRight';
export type Key = Action | { readonly character: string };

const ACTIONS = new Map<string, Action>(Object.entries(CONTROLS));

/** What follows ESC, with the `O` that some terminals send read as `[`. */
const SEQUENCES = new Map<string, Action>([
  ['[A', 'up'],
  ['[B', 'down'],
  ['[C', 'right'],
  ['[D', 'left'],
  ['[3~', 'deleteRight'],
  ...['[H', '[1~', '[7~'].map((sequence) => [sequence, 'home'] as const),
  ...['[F', '[4~', '[8~'].map((sequence) => [sequence, 'end'] as const),
  ...['b', '[1;3D', '[1;5D'].map((sequence) => [sequence, 'wordLeft'] as const),
  ...['f', '[1;3C', '[1;5C'].map((sequence) => [sequence, 'wordRight'] as const),
]);
const [PASTE_BEGINS, PASTE_ENDS] = ['[200~', '[201~'];

/** No key sends more, so a longer sequence is noise. */
const LONGEST_SEQUENCE = 16;

/** Controls with no meaning here, and the byte-order mark that a pasted file may begin with. */
const IGNORED = /[\p{Cc}\ufeff]/u;

export class KeyReader {
  /** Between the marks that some terminals put round pasted text. */
  pasting = false;
  private sequence: string | undefined;
  private previous = '';
  /** Until a client has sent CR, its LF is the RETURN key. */
  private sendsReturn = false;

  read(character: string, layout?: Layout): Key | undefined {
    const { previous, sequence } = this;
    this.previous = character;
    this.sequence = character === '\x1b' ? '' : undefined;
    if (sequence !== undefined && character >= ' ' && character <= '~') {
      if (sequence !== '' || 'O[bf'.includes(character)) return this.extend(sequence, character);
    }
    if (character === '\r') this.sendsReturn = true;
    if (character === '\n' && previous === '\r') return undefined;
    if (character === '\n' && !this.sendsReturn && previous !== '\b' && previous !== '\x7f') return 'enter';
    if (IGNORED.test(character)) return ACTIONS.get(character);
    return { character: layout?.get(character) ?? character };
  }

  private extend(begun: string, character: string): Action | undefined {
    const sequence = begun + (begun === '' && character === 'O' ? '[' : character);
    if (sequence === '[' || character < '@') {
      if (sequence.length < LONGEST_SEQUENCE) this.sequence = sequence;
    } else if (sequence === PASTE_BEGINS || sequence === PASTE_ENDS) this.pasting = sequence === PASTE_BEGINS;
    return SEQUENCES.get(sequence);
  }

  /** Forgets a half-read sequence or paste, whose end ATTN may have dropped. */
  reset(): void {
    this.sequence = undefined;
    this.pasting = false;
  }
}
