// A small assembler, from WebAssembly's folded text to a module. The build has wabt for this, but
// wabt takes longer to load than the whole interpreter.
import { EXTENDED_CODES, PLAIN_CODES, VECTOR_CODES } from './opcodes.ts';

export type Type = 'i32' | 'f64' | 'v128';

export interface Signature {
  readonly takes: readonly Type[];
  readonly gives: readonly Type[];
}

/** Every function takes PARAMETERS (3) i32s, which are its first locals, and gives one. */
export interface Func {
  readonly locals: ReadonlyMap<string, Type>;
  readonly body: string;
}

const PARAMETERS = 3;

/** A module as it is written. Its function named `run` is exported. */
export class Source {
  /** Each is taken from `host`, as is the memory. */
  readonly imports = new Map<string, Signature>();
  /** The name of the global that holds each `v128.const`. */
  readonly globals = new Map<string, string>();
  readonly functions = new Map<string, Func>();
}

const TYPES: Record<Type, number> = { i32: 0x7f, f64: 0x7c, v128: 0x7b };
const [END, NO_RESULT] = [0x0b, 0x40];
const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

/** LEB128. The signed form also serves for the counts here, none of which is negative. */
function integer(number: number, bytes: number[] = []): number[] {
  for (; number < -64 || number > 63; number >>= 7) bytes.push((number & 0x7f) | 0x80);
  bytes.push(number & 0x7f);
  return bytes;
}

const bytesOf = (items: Int32Array | Float32Array | Float64Array | BigInt64Array): number[] =>
  Array.from(new Uint8Array(items.buffer));

const VECTORS: Record<string, (lanes: string[]) => number[]> = {
  i32x4: (lanes) => bytesOf(new Int32Array(lanes.map(Number))),
  i64x2: (lanes) => bytesOf(new BigInt64Array(lanes.map(BigInt))),
  f64x2: (lanes) => bytesOf(new Float64Array(lanes.map(Number))),
};

const CONSTANTS: Partial<Record<string, (words: string[]) => number[]>> = {
  'i32.const': ([word]) => integer(Number(word)),
  'f32.const': ([word]) => bytesOf(Float32Array.of(Number(word))),
  'f64.const': ([word]) => bytesOf(Float64Array.of(Number(word))),
  'v128.const': ([shape, ...lanes]) => VECTORS[shape](lanes),
};

/** An instruction's own bytes, with those of any hint of alignment. */
function opcode(name: string): number[] {
  const [plain, extended, vector] = [PLAIN_CODES[name], EXTENDED_CODES[name], VECTOR_CODES[name]];
  const alignment = /load|store/.test(name) ? [0] : [];
  if (plain !== undefined) return [plain, ...alignment];
  if (extended !== undefined) return [0xfc, extended];
  if (vector === undefined) throw new Error(`no opcode for ${name}`);
  return [0xfd, ...(vector < 0x80 ? [vector] : [vector, 1]), ...alignment];
}

const opcodes = new Map<string, number[]>();

/** The bytes of instructions. `indexOf` numbers the locals, globals and functions. */
export function instructions(text: string, indexOf: (name: string) => number | undefined): number[] {
  const bytes: number[] = [];
  const labels: string[] = [];
  /** For each open parenthesis, what is due when it closes. */
  const open: number[][] = [];
  const depthOf = (label: string): number => labels.length - 1 - labels.lastIndexOf(label);
  const pattern = /\(([^\s()]+)\s*([^()]*)|\)/g;
  for (let match; (match = pattern.exec(text));) {
    if (match[0] === ')') {
      const due = open.pop() ?? [];
      if (due[0] === END) labels.pop();
      for (let at = 0; at < due.length; at++) bytes.push(due[at]);
      continue;
    }
    const name = match[1];
    const word = match[2].trimEnd();
    if (name === 'if') open.push([END]);
    else if (name === 'else') open.push((bytes.push(...opcode(name)), []));
    else if (name === 'block' || name === 'loop' || name === 'then') {
      bytes.push(opcode(name === 'then' ? 'if' : name)[0], NO_RESULT);
      labels.push(word);
      open.push(name === 'then' ? [] : [END]);
    } else {
      let code = opcodes.get(name);
      if (!code) opcodes.set(name, (code = opcode(name)));
      if (word[0] !== '$') open.push(withImmediates(name, code, word));
      else if (name === 'br_table') open.push(branchTable(code, word.split(' ').map(depthOf)));
      else open.push(integer(name[0] === 'b' ? depthOf(word) : (indexOf(word.slice(1)) ?? -1), code.slice()));
    }
  }
  return bytes;
}

/** The last of the depths is the default. */
const branchTable = (code: number[], depths: number[]): number[] =>
  code.concat(integer(depths.length - 1), ...depths.map((depth) => integer(depth)));

function withImmediates(name: string, code: number[], text: string): number[] {
  const hasOffset = name.includes('.load') || name.includes('.store');
  if (text === '' && !hasOffset) return code;
  const words = text === '' ? [] : text.split(' ');
  const offset = words[0]?.startsWith('offset=') ? Number(words.shift()?.slice('offset='.length)) : 0;
  return code.concat(hasOffset ? integer(offset) : [], CONSTANTS[name]?.(words) ?? words.map(Number));
}

const sized = (bytes: readonly number[]): number[] => integer(bytes.length).concat(bytes);
const list = (items: readonly (number | number[])[]): number[] => integer(items.length).concat(...items);
const spelled = (name: string): number[] => sized(Array.from(name, (letter) => letter.charCodeAt(0)));
const section = (id: number, items: readonly (number | number[])[]): number[] =>
  [id].concat(sized(list(items)));
const typeList = (types: readonly Type[]): number[] => list(types.map((type) => TYPES[type]));

const numbered = (names: Iterable<string>): [string, number][] => Array.from(names, (name, at) => [name, at]);

export function assemble({ imports, globals, functions }: Source): Uint8Array<ArrayBuffer> {
  const shared = new Map([
    ...numbered([...imports.keys(), ...functions.keys()]),
    ...numbered(globals.values()),
  ]);
  const signatures: Signature[] = [
    ...imports.values(),
    { takes: new Array<Type>(PARAMETERS).fill('i32'), gives: ['i32'] },
  ];
  const imported = (name: string, ...description: number[]): number[] =>
    spelled('host').concat(spelled(name), description);
  const codeOf = ({ locals, body }: Func): number[] => {
    const own = new Map(numbered(locals.keys()));
    const declarations = list([...locals.values()].slice(PARAMETERS).map((type) => [1, TYPES[type]]));
    return sized(
      declarations.concat(
        instructions(body, (name) => own.get(name) ?? shared.get(name)),
        END,
      ),
    );
  };
  return new Uint8Array(
    HEADER.concat(
      section(
        1,
        signatures.map(({ takes, gives }) => [0x60].concat(typeList(takes), typeList(gives))),
      ),
      section(2, [
        imported('memory', 2, 0, 1),
        ...[...imports.keys()].map((name, at) => imported(name, 0, at)),
      ]),
      section(
        3,
        Array.from(functions, () => imports.size),
      ),
      section(
        6,
        [...globals.keys()].map((vector) =>
          [TYPES.v128, 1].concat(
            instructions(vector, () => undefined),
            END,
          ),
        ),
      ),
      section(7, [spelled('run').concat(0, integer(shared.get('run') ?? -1))]),
      section(10, Array.from(functions.values(), codeOf)),
    ),
  );
}
