// A small assembler, from WebAssembly's folded text to a module of one function. The build has wabt for this, but
// wabt takes longer to load than the whole interpreter.
import { PLAIN_CODES, SATURATING_CODES, VECTOR_CODES } from './opcodes.ts';

export type Type = 'i32' | 'f64' | 'v128';

export interface Signature {
  readonly takes: readonly Type[];
  readonly gives: readonly Type[];
}

/** The function is exported as `run`. It takes an i32, which is its first local, and gives one. */
export interface Source {
  /** Each is taken from `host`, as is the memory. */
  readonly imports: ReadonlyMap<string, Signature>;
  /** Each is a vector, given as its `v128.const`. */
  readonly globals: ReadonlyMap<string, string>;
  readonly locals: ReadonlyMap<string, Type>;
  readonly body: string;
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
  const [plain, saturating, vector] = [PLAIN_CODES[name], SATURATING_CODES[name], VECTOR_CODES[name]];
  const alignment = /load|store/.test(name) ? [0] : [];
  if (plain !== undefined) return [plain, ...alignment];
  if (saturating !== undefined) return [0xfc, saturating];
  if (vector === undefined) throw new Error(`no opcode for ${name}`);
  return [0xfd, ...(vector < 0x80 ? [vector] : [vector, 1]), ...alignment];
}

const opcodes = new Map<string, number[]>();

/** The bytes of instructions. `indices` numbers the locals, globals and functions. */
export function instructions(text: string, indices: ReadonlyMap<string, number>): number[] {
  const bytes: number[] = [];
  const labels: string[] = [];
  /** For each open parenthesis, what is due when it closes. */
  const open: number[][] = [];
  const pattern = /\(([^\s()]+)\s*([^()]*)|\)/g;
  for (let match; (match = pattern.exec(text)); ) {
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
      else if (name[0] === 'b') open.push(integer(labels.length - 1 - labels.lastIndexOf(word), code.slice()));
      else open.push(integer(indices.get(word.slice(1)) ?? NaN, code.slice()));
    }
  }
  return bytes;
}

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
const section = (id: number, items: readonly (number | number[])[]): number[] => [id].concat(sized(list(items)));
const typeList = (types: readonly Type[]): number[] => list(types.map((type) => TYPES[type]));

export function assemble({ imports, globals, locals, body }: Source): Uint8Array<ArrayBuffer> {
  const indices = new Map<string, number>();
  for (const names of [imports, globals, locals]) [...names.keys()].forEach((name, at) => indices.set(name, at));
  const signatures: Signature[] = [...imports.values(), { takes: ['i32'], gives: ['i32'] }];
  const imported = (name: string, ...description: number[]): number[] => spelled('host').concat(spelled(name), description);
  const declarations = list([...locals.values()].slice(1).map((type) => [1, TYPES[type]]));
  return new Uint8Array(
    HEADER.concat(
      section(1, signatures.map(({ takes, gives }) => [0x60].concat(typeList(takes), typeList(gives)))),
      section(2, [imported('memory', 2, 0, 1), ...[...imports.keys()].map((name, at) => imported(name, 0, at))]),
      section(3, [imports.size]),
      section(6, [...globals.values()].map((vector) => [TYPES.v128, 1].concat(instructions(vector, indices), END))),
      section(7, [spelled('run').concat(0, imports.size)]),
      section(10, [sized(declarations.concat(instructions(body, indices), END))]),
    ),
  );
}
