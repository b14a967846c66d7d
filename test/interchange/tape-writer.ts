// Writes small APL\360 dump tapes, for the tests of the reader.

/** Z-codes, in runs by their first code. Small letters stand for the underscored ones. */
const RUNS = {
  14: '[]();/\\←→',
  26: '+-×÷*',
  44: '⍳⍴',
  47: ',',
  63: '⌶∘⎕',
  70: '⍝',
  86: "ABCDEFGHIJKLMNOPQRSTUVWXYZ∆abcdefghijklmnopqrstuvwxyz⍙0123456789.¯ ':∇\r",
};
const CODES = new Map(
  Object.entries(RUNS).flatMap(([first, run]) => [...run].map((each, at) => [each, +first + at] as const)),
);
export const zCodes = (text: string) => Buffer.from([...text].map((each) => CODES.get(each)!));

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const half = (number: number) => hex((number & 0xffff).toString(16).padStart(4, '0'));
const word = (number: number) => hex((number >>> 0).toString(16).padStart(8, '0'));
const join = (...parts: (Buffer | number)[]) =>
  Buffer.concat(parts.map((part) => (typeof part === 'number' ? Buffer.of(part) : part)));

export interface Items {
  type: number;
  count: number;
  bytes: Buffer;
}

export const bits = (digits: string): Items => ({
  type: 1,
  count: digits.length,
  bytes: Buffer.from((digits.match(/.{1,8}/g) ?? []).map((byte) => parseInt(byte.padEnd(8, '1'), 2))),
});
export const whole = (...items: number[]): Items => ({
  type: 2,
  count: items.length,
  bytes: join(...items.map(word)),
});
/** Each is System/360's eight bytes, in hexadecimal. */
export const floats = (...items: string[]): Items => ({
  type: 3,
  count: items.length,
  bytes: join(...items.map(hex)),
});
export const text = (given: string | Buffer): Items => ({
  type: 4,
  count: given.length,
  bytes: typeof given === 'string' ? zCodes(given) : given,
});

/** A name, a glyph, a Z-code or a constant. An empty name is an absent one. */
export type Syllable = string | number | Items;
export type Thing =
  | { items: Items; shape: number[] }
  | { lines: Syllable[][]; locked?: boolean; flags?: Record<number, number> }
  | { members: string[] };

export const variable = (items: Items, shape = [items.count]): Thing => ({ items, shape });
export const header = (result: string, left: string, name: string, right: string, ...locals: string[]) => [
  ...[1, result, result ? '←' : 3, left, name, right],
  ...locals.flatMap((local) => [';', local]),
];

export interface Description {
  library?: number;
  name?: string;
  objects?: Record<string, Thing>;
  /** What each frame of the state indicator hides, the earliest first. Null is a name that had no value. */
  frames?: Record<string, Thing | null>[];
  date?: string;
  seconds?: number;
  key?: number;
  settings?: Partial<Record<'fuzz' | 'origin' | 'link' | 'digits' | 'width', number>>;
}

const [HEAP, TOP, PLACES, FRAME] = [984, 9000, 32, 28];
const SYMBOLS = TOP - 8 * PLACES;

class Memory {
  readonly bytes = Buffer.alloc(TOP + 1000);
  low = HEAP;
  private readonly names: string[] = [];

  put(at: number, part: Buffer) {
    part.copy(this.bytes, at);
  }

  /** Makes a heap entry, and a word at `owner` that points to it. */
  entry(owner: number, tag: number, body: Buffer, flags = 0) {
    const [at, length] = [this.low, 8 + 4 * Math.ceil(body.length / 4)];
    this.bytes.fill(0xee, at, (this.low += length));
    this.put(at, join(word((flags << 24) | owner), word(length), body));
    this.put(owner, word((tag << 24) | at));
    return at;
  }

  symbol(name: string) {
    const isNew = !this.names.includes(name);
    if (isNew) this.names.push(name);
    const at = SYMBOLS + 8 * this.names.indexOf(name);
    const counted = join(name.length, zCodes(name));
    if (isNew && name.length > 3) this.entry(at + 4, name.length, counted);
    else if (isNew) this.put(at + 4, counted);
    return at;
  }

  syllable(given: Syllable) {
    if (typeof given === 'number') return join(2 * given + 1);
    if (typeof given === 'object') return join(given.bytes, half(given.count), 2 * (9 + given.type) + 1);
    if (given === '') return half(0);
    return /^[A-Za-z]/.test(given) ? half((this.symbol(given) - TOP) / 4) : join(2 * zCodes(given)[0] + 1);
  }

  object(owner: number, thing: Thing) {
    if ('items' in thing) {
      const { items, shape } = thing;
      this.entry(owner, 5, join(items.type, 0, half(4 * shape.length), ...shape.map(word), items.bytes));
    } else if ('members' in thing) {
      const members = thing.members.map((name) => word(2 ** 31 + this.symbol(name)));
      this.entry(owner, 21, join(half(12), half(members.length), ...members), 0x40);
    } else {
      const { lines, locked, flags } = thing;
      const body = join(half(16), half(lines.length), Buffer.alloc(4 + 4 * lines.length));
      const at = this.entry(owner, lines[0][5] ? 18 : 19, body, locked ? 0x60 : 0x40);
      lines.forEach((line, number) => {
        const code = join(...line.map((each) => this.syllable(each)));
        this.entry(at + 16 + 4 * number, 3 | (flags?.[number] ?? 0), join(half(code.length), code));
      });
    }
  }
}

const inBlocks = (bytes: Buffer, size = 700) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) => {
    const block = bytes.subarray(at * size, (at + 1) * size);
    return Buffer.concat([block], Math.max(24, block.length));
  });

/** The blocks of one workspace. */
export function image(description: Description = {}): Buffer[] {
  const { library = 7, name = 'SAMPLE', objects = {}, frames = [], key = 0 } = description;
  const { date = '07/21/68', seconds = 45_296, settings } = description;
  const { fuzz = 1023, origin = 1, link = 16807, digits = 10, width = 120 } = settings ?? {};
  const memory = new Memory();
  for (const [each, thing] of Object.entries(objects)) memory.object(memory.symbol(each), thing);
  let frame = SYMBOLS - FRAME;
  for (const hidden of frames.map(Object.entries)) {
    const earlier = frame;
    frame -= FRAME + 8 * hidden.length;
    memory.put(frame, word(earlier));
    hidden.forEach(([each, thing], at) => {
      memory.put(frame + FRAME + 8 * at, word(0x81000000 + memory.symbol(each)));
      if (thing) memory.object(frame + FRAME + 8 * at + 4, thing);
    });
  }
  const { bytes, low } = memory;
  const high = frame - 4;
  memory.put(128, join(...[TOP, SYMBOLS, low, high, frame].map(word)));
  memory.put(228, join(word(library), name.length, zCodes(name)));
  memory.put(244, join(word(4711), word(0), word(key), zCodes(date), word(Math.round(300 * seconds))));
  for (const [at, number] of [
    [300, fuzz],
    [312, origin],
    [316, link],
    [340, digits],
  ])
    memory.put(at, word(number));
  memory.put(848, half(width));
  const lower = bytes.subarray(144, 8 * Math.ceil(low / 8));
  return [bytes.subarray(0, 144), ...inBlocks(lower), ...inBlocks(bytes.subarray(high))];
}

function ebcdic(given: string) {
  const rows = { 0x40: ' ', 0xc1: 'ABCDEFGHI', 0xd1: 'JKLMNOPQR', 0xe2: 'STUVWXYZ', 0xf0: '0123456789' };
  const codeOf = (each: string) =>
    Object.entries(rows).flatMap(([first, row]) => (row.includes(each) ? +first + row.indexOf(each) : []));
  return Buffer.from([...given].flatMap(codeOf));
}

export function directory() {
  const blocks = image();
  ebcdic('APLDIRECTORY').copy(blocks[1], 232 - 144);
  return blocks;
}

export const MARK = null;
export const label = (kind: string, title = 'APL LIBRARY DUMP') => ebcdic((kind + title).padEnd(80));

/** An AWS file. A block longer than `most` is split into chunks. */
export function aws(blocks: (Buffer | null)[], most = 65_535) {
  const parts: Buffer[] = [];
  let before = 0;
  for (const block of blocks) {
    for (let at = 0; at < (block?.length ?? 1); at += most) {
      const data = block?.subarray(at, at + most) ?? Buffer.alloc(0);
      const flags = block ? (at === 0 ? 0x80 : 0) | (at + most >= block.length ? 0x20 : 0) : 0x40;
      parts.push(half(data.length).reverse(), half(before).reverse(), Buffer.of(flags, 0), data);
      before = data.length;
    }
  }
  return Buffer.concat(parts);
}

export const reel = (blocks: Buffer[], closing = 'EOF1') => [
  label('HDR1'),
  MARK,
  ...blocks,
  MARK,
  label(closing),
  MARK,
];
export const tape = (...workspaces: Description[]) => aws(reel(workspaces.flatMap(image)));
