// The symbol table of an image, and the global objects that it leads to.
import type { Binding } from '../../../interpreter/machine/names.ts';
import { isName } from '../../../interpreter/syntax/tokens.ts';
import { functionIn } from './functions.ts';
import { damaged, type Image, ImageError, type Region } from './image.ts';
import { variableIn } from './items.ts';
import { textOfZ } from './z-code.ts';

/** An entry is a word for the value and a word for the name. */
const SYMBOL_BYTES = 8;
const LONGEST_SHORT_NAME = 3;
/** A class with this bit is a word that the installation reserved. */
const RESERVED = 0x80;
const CLASSES: Partial<Record<number, 'variable' | 'function' | 'group'>> = {
  4: 'variable',
  5: 'variable',
  18: 'function',
  19: 'function',
  21: 'group',
};

const LATEST_FRAME = 144;
const FRAME_HEADER = 28;
const HIDDEN_NAME = 0x81;

export class SymbolTable {
  /** The workspace was saved with a state indicator. */
  readonly isSuspended: boolean;
  /** For each entry, by its address, the word that holds its global value. */
  private readonly globals = new Map<number, Region>();

  constructor(private readonly image: Image) {
    const { symbols, top } = image.bounds;
    if ((top - symbols) % SYMBOL_BYTES !== 0) damaged('its symbol table has an impossible size');
    for (let at = symbols; at < top; at += SYMBOL_BYTES) this.globals.set(at, image.above(at, 4));
    this.isSuspended = this.uncoverGlobals() > 0;
  }

  objects(): Map<string, Binding> {
    const objects = new Map<string, Binding>();
    for (const [address, word] of this.globals) {
      if (word.pointer(0) === 0 || word.byte(0) & RESERVED) continue;
      const name = this.nameAt(address);
      if (objects.has(name)) damaged(`the name ${name} is there twice`);
      try {
        objects.set(name, this.objectAt(word, name));
      } catch (error) {
        throw error instanceof ImageError ? new ImageError(`${error.message}, at ${name}`) : error;
      }
    }
    return objects;
  }

  /**
   * The table holds the innermost locals, and each frame of the stack what its call hid. The earliest frame
   * to hide a name has its global value. Tells how many frames there are.
   */
  private uncoverGlobals(): number {
    const { image, globals } = this;
    for (let frame = image.lower.pointer(LATEST_FRAME), count = 0; ; count++) {
      const earlier = image.above(frame, FRAME_HEADER).pointer(0);
      if (earlier === 0) return count;
      if (earlier <= frame) damaged('its state indicator is out of order');
      for (
        let at = frame + FRAME_HEADER;
        at < earlier && image.above(at, 1).byte(0) === HIDDEN_NAME;
        at += 8
      ) {
        const symbol = image.above(at, 4).pointer(0);
        if (globals.has(symbol)) globals.set(symbol, image.above(at + 4, 4));
        else if (symbol !== 0) damaged('its state indicator hides an unknown name');
      }
      frame = earlier;
    }
  }

  private readonly nameAt = (address: number): string => {
    if (!this.globals.has(address)) damaged('a name is not in the symbol table');
    const symbol = this.image.above(address, SYMBOL_BYTES);
    const length = symbol.byte(4);
    const codes =
      length <= LONGEST_SHORT_NAME ? symbol.bytes(5, length) : this.image.entry(symbol, 4).bytes(9, length);
    const name = textOfZ(codes);
    return isName(name) ? name : damaged('a name has characters that no name can');
  };

  private objectAt(word: Region, name: string): Binding {
    const kind = CLASSES[word.byte(0)] ?? damaged('a name is of no known class');
    const entry = this.image.entry(word, 0);
    if (kind === 'variable') return { value: variableIn(entry), meaning: undefined };
    if (kind === 'function')
      return { value: undefined, meaning: functionIn(entry, name, this.image, this.nameAt) };
    const members = Array.from({ length: entry.half(10) }, (_, at) =>
      this.nameAt(entry.pointer(12 + 4 * at)),
    );
    return { value: undefined, meaning: { kind, members: [...new Set(members)] } };
  }
}
