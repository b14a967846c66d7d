// Finds names that differ only in case and that meet: two globals, two names of one function, or a local and what
// it would hide from its function and from those that it calls. In a later APL they are two names, and here one.
// It only warns, since a program written here may spell one name in both ways.
import type { Warn } from './refusal.ts';
import { mentionsIn, namesIn, writtenHeader, writtenLabel } from './written-names.ts';

/** Spellings, each with the line on which it first came. */
type Places = Map<string, number>;

interface WrittenFunction {
  /** The names of its header, and its labels. */
  readonly locals: Places;
  readonly mentioned: Places;
  readonly assigned: Places;
}

export const oneName = (a: string, b: string): string =>
  `${a} and ${b} are one name here, since case does not count`;

function note(places: Places, name: string, line: number): void {
  if (!places.has(name)) places.set(name, line);
}

export class Spellings {
  /** By the name in capitals. */
  private readonly spellings = new Map<string, Set<string>>();
  /** What statements assign, and the names of functions. */
  private readonly globals: Places = new Map();
  private readonly functions = new Map<string, WrittenFunction>();
  private readonly told = new Set<string>();
  private open: WrittenFunction | undefined;
  private headers = 0;
  private headersChecked = 0;

  constructor(
    private readonly file: string,
    private readonly warn: Warn,
  ) {}

  /** A line outside any definition. */
  statement(text: string, line: number): void {
    const mentions = mentionsIn(text);
    for (const { name, assigned } of mentions) if (assigned) this.global(name, line);
    // A call may never end, so it is checked first. To keep a long file quick, that is only as the functions double.
    if (this.headers > 2 * this.headersChecked && mentions.some(({ name }) => this.functions.has(name)))
      this.check();
  }

  global(name: string, line: number): void {
    this.record(this.globals, name, line);
    this.compareWithin(this.globals, name, line);
  }

  /** The line that opens a definition, without its del. */
  header(text: string, line: number): void {
    const [head, request] = text.split(/\[(?=\s*[\d.⎕∆])/) as [string, string?];
    const { name, locals } = writtenHeader(head);
    const old = locals.length === 0 ? this.functions.get(name) : undefined;
    this.open = old ?? { locals: new Map(), mentioned: new Map(), assigned: new Map() };
    if (request !== undefined && !old) return;
    this.headers++;
    this.global(name, line);
    this.functions.set(name, this.open);
    for (const local of locals) {
      this.record(this.open.locals, local, line);
      this.compareWithin(this.open.locals, local, line);
    }
    // No result or argument may have its function's name.
    for (const each of namesIn(head.split(';')[0]))
      if (each !== name && each.toUpperCase() === name.toUpperCase()) this.tell(name, each, line);
  }

  /** A line of the function whose header came last. */
  body(text: string, line: number): void {
    if (!this.open) return;
    const label = writtenLabel(text);
    if (label) this.record(this.open.locals, label, line);
    for (const { name, assigned } of mentionsIn(text)) {
      this.record(this.open.mentioned, name, line);
      if (assigned) note(this.open.assigned, name, line);
    }
  }

  /** A system command. What it erases meets nothing that comes later. */
  command(text: string): void {
    const [verb = '', ...names] = namesIn(text);
    const erased = /^ERA/i.test(verb) ? names : /^(CLE|LOA)/i.test(verb) ? [...this.globals.keys()] : [];
    const known = erased.flatMap((name) => [...(this.spellings.get(name.toUpperCase()) ?? [])]);
    if (!known.some((name) => this.globals.has(name))) return;
    this.check();
    for (const name of known) {
      this.globals.delete(name);
      this.functions.delete(name);
    }
  }

  /** Warns of each name that has two spellings which meet, once. */
  check(): void {
    this.headersChecked = this.headers;
    for (const [capitals, spellings] of this.spellings)
      if (spellings.size > 1 && !this.told.has(capitals)) this.compare([...spellings]);
  }

  private record(places: Places, name: string, line: number): void {
    note(places, name, line);
    const capitals = name.toUpperCase();
    this.spellings.set(capitals, (this.spellings.get(capitals) ?? new Set<string>()).add(name));
  }

  /** Two spellings in one scope certainly meet, so they are told of at once. */
  private compareWithin(places: Places, name: string, line: number): void {
    for (const other of this.spellings.get(name.toUpperCase()) ?? [])
      if (other !== name && places.has(other)) this.tell(other, name, line);
  }

  private tell(a: string, b: string, line: number): void {
    if (this.told.size < this.told.add(a.toUpperCase()).size)
      this.warn(`${this.file}:${line}: warning: ${oneName(a, b)}.`);
  }

  /** The functions that may run while this spelling is local, and before another spelling hides it. */
  private seeing(name: string, others: readonly string[]): Set<WrittenFunction> {
    const reached = new Set([...this.functions.values()].filter(({ locals }) => locals.has(name)));
    for (const caller of reached) {
      for (const mention of caller.mentioned.keys()) {
        const called = caller.locals.has(mention) ? undefined : this.functions.get(mention);
        if (called && !others.some((other) => called.locals.has(other))) reached.add(called);
      }
    }
    return reached;
  }

  private compare(spellings: readonly string[]): void {
    const all = [...this.functions.values()];
    const uses = spellings.map((name) => {
      const others = spellings.filter((other) => other !== name);
      const seeing = this.seeing(name, others);
      const withLocal = this.seeing(name, []);
      const setter = all.find((each) => each.assigned.has(name) && !withLocal.has(each));
      return {
        name,
        seeing,
        withLocal,
        setter,
        global: this.globals.get(name) ?? setter?.assigned.get(name),
      };
    });
    for (const a of uses) {
      for (const b of uses.filter((use) => use !== a)) {
        if (a.global !== undefined && b.global !== undefined && a.global <= b.global)
          return this.tell(a.name, b.name, b.global);
        for (const each of a.seeing) {
          // Where the other spelling means nothing elsewhere, and stands alone, it is just a way to write the local.
          const isOwnName =
            each.mentioned.has(a.name) ||
            this.globals.has(b.name) ||
            (b.setter !== undefined && b.setter !== each) ||
            b.withLocal.has(each);
          const line = each.locals.get(b.name) ?? (isOwnName ? each.mentioned.get(b.name) : undefined);
          if (line !== undefined) return this.tell(a.name, b.name, line);
        }
      }
    }
  }
}
