// The WebAssembly function of a fused expression, as it is written. It changes nothing but its result, so it can
// give up at any point and leave the whole expression to the primitives.
import { ITEM_BYTES, type Kind } from '../../../values/array.ts';
import { POLL_INTERVAL } from '../../../values/budget.ts';
import type { Settings } from '../../../values/settings.ts';
import { get, int, op, set } from '../../simd/text.ts';
import { or, ZERO } from '../../simd/vectors.ts';
import { succeeds, unsupported } from '../../support/unsupported.ts';
import type { Func, Signature, Source, Type } from './assembler.ts';
import {
  add,
  atLeast,
  constantOf,
  less,
  multiply,
  NOUGHT,
  ONE,
  outside,
  pick,
  subtract,
} from './integers.ts';

/** Items are worked on one at a time, or four. */
export type Width = 1 | 4;

/** How a line of items is gone through: one by one, by fours where that can be done, or so and with polls for ATTN. */
export type Pace = 'single' | 'wide' | 'long';

export interface Limits {
  /** The address past the room for temporaries. */
  readonly end: number;
  /** Up to so many items an array is short, and any loop will do. A long one must be taken four items at a time. */
  readonly short: number;
}

/** Past so many lines a function takes longer to compile than it is likely to save. */
const MAX_LINES = 2000;

export class Code {
  /** Conditions for giving up, which can be judged only once every item has been made. */
  readonly finalChecks: string[] = [];
  /**
   * The first three are parameters: where the next temporary goes, where the slots of a called function begin, and
   * how much deeper calls may go. `work` counts the items since the last poll.
   */
  private readonly locals = new Map<string, Type>(
    ['top', 'frame', 'depth', 'work'].map((name) => [name, 'i32']),
  );
  private readonly lines: string[] = [];
  private labels = 0;
  /** Where to go when four items cannot be done together. */
  private singly = '';

  constructor(
    readonly settings: Settings,
    private readonly source: Source,
    readonly limits: Limits,
  ) {}

  write(...lines: string[]): void {
    if (this.lines.push(...lines) > MAX_LINES) unsupported();
  }

  variable(type: Type, value?: string, name = `v${this.locals.size}`): string {
    this.locals.set(name, type);
    if (value) this.write(set(name, value));
    return name;
  }

  /** Works out the expression here, so that it can be used more than once. */
  hold(type: Type, value: string): string {
    return /^\((local\.get \$v|\w+\.const )[^(]*$/.test(value) ? value : get(this.variable(type, value));
  }

  call(name: string, signature: Signature, ...operands: string[]): string {
    this.source.imports.set(name, signature);
    return op(`call $${name}`, ...operands);
  }

  giveUpIf(condition: string): void {
    if (condition !== NOUGHT) this.write(op('br_if $fail', condition));
  }

  /** Abandons the four items in hand. The first is then done by itself. */
  goSinglyIf(condition: string): void {
    this.write(op(`br_if ${this.singly}`, condition));
  }

  /** Gives up once the items are no longer taken by fours, if the vector has a bit set. That saves a branch at each. */
  giveUpLaterIfAny(bits: string): void {
    this.write(set(this.variable('v128', undefined, 'misfits'), or(get('misfits'), bits)));
  }

  when(condition: string, yes: () => void, no?: () => void): void {
    this.write(`(if ${condition} (then`);
    yes();
    if (no) this.write(') (else');
    no?.();
    this.write('))');
  }

  /** A loop, which ends only by a branch to the label that its body is given. */
  loop(body: (end: string) => void): void {
    const [end, again] = [`$l${this.labels++}`, `$l${this.labels++}`];
    this.write(`(block ${end} (loop ${again}`);
    body(end);
    this.write(`(br ${again})))`);
  }

  /** Goes through the places from 0 up to `count`. */
  along(count: string, pace: Pace, body: (place: string, width: Width) => void): void {
    if (count === ONE) return body(NOUGHT, 1);
    const name = this.variable('i32', NOUGHT);
    const place = get(name);
    const step = (width: Width): void => {
      body(place, width);
      this.write(set(name, add(place, int(width))));
    };
    this.loop((end) => {
      if (pace !== 'single' && (constantOf(count) ?? 4) >= 4) {
        const last = this.hold('i32', subtract(pace === 'long' ? this.polled(place, count) : count, int(4)));
        const outer = this.singly;
        this.loop((singly) => {
          this.singly = singly;
          this.goSinglyIf(less(last, place));
          step(4);
        });
        this.singly = outer;
        if (this.locals.has('misfits')) this.giveUpIf(op('v128.any_true', get('misfits')));
      }
      this.write(op(`br_if ${end}`, atLeast(place, count)));
      step(1);
    });
  }

  /** The address of room for so many items, which lasts until the function ends. */
  temporary(kind: Kind, count: string): string {
    const address = get(this.variable('i32', get('top')));
    this.giveUpIf(outside(count, int(this.limits.end)));
    this.write(
      set('top', op('i32.and', add(add(address, multiply(count, int(ITEM_BYTES[kind]))), int(7)), int(-8))),
    );
    this.giveUpIf(outside(get('top'), int(this.limits.end)));
    return address;
  }

  /** Gives up at a count that is far more than a short array has. So code for short arrays need not poll. */
  requireShort(count: string): void {
    this.giveUpIf(outside(count, int(8 * this.limits.short)));
  }

  /** Writes with `write`. If that is unsupported, what it wrote is taken back, and the answer is false. */
  attempt(write: () => void): boolean {
    const [lines, checks] = [this.lines.length, this.finalChecks.length];
    if (succeeds(write)) return true;
    [this.lines.length, this.finalChecks.length] = [lines, checks];
    return false;
  }

  makeFinalChecks(): void {
    for (const condition of this.finalChecks.splice(0)) this.giveUpIf(condition);
  }

  /**
   * The whole function, which gives one of two results. Its vector constants are read from mutable globals, or V8
   * would make them anew at each use.
   */
  finish(ifDone: string, ifGivenUp: string): Func {
    const { globals } = this.source;
    const loads = new Set<string>();
    const work = this.lines.join('').replace(/\(v128\.const [^)]*\)/g, (constant) => {
      if (constant === ZERO) return constant;
      const name = globals.get(constant) ?? `g${globals.size}`;
      globals.set(constant, name);
      loads.add(set(this.variable('v128', undefined, `c${name}`), `(global.get $${name})`));
      return get(`c${name}`);
    });
    return {
      locals: this.locals,
      body: `${[...loads].join('')}(block $fail ${work}(return ${ifDone}))${ifGivenUp}`,
    };
  }

  /** Polls if it is time to, and gives the place at which to come back here. */
  private polled(place: string, count: string): string {
    const rest = this.hold('i32', subtract(count, place));
    const some = this.hold('i32', pick(less(rest, int(POLL_INTERVAL)), rest, int(POLL_INTERVAL)));
    this.write(set('work', add(get('work'), some)));
    this.when(atLeast(get('work'), int(POLL_INTERVAL)), () =>
      this.write(this.call('poll', { takes: [], gives: [] }), set('work', NOUGHT)),
    );
    return add(place, some);
  }
}
