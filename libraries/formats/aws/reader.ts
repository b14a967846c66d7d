// Reads a dump tape of APL\360's utility. Each reel is:  [VOL1] HDR1 mark image image … mark EOF1 mark
import { type Block, blocksOf, failTape, MARK } from './container.ts';
import { boundsIn, damaged, Image, ImageError } from './image.ts';
import { identityOf, isDirectory, type TapeWorkspace, workspaceIn } from './workspace.ts';

export interface Tape {
  /** In the tape's order. */
  readonly workspaces: readonly TapeWorkspace[];
  /** The dump goes on, on a reel that this file does not have. */
  readonly continues: boolean;
}

const LABEL_BYTES = 80;
/** A short block is padded to this length. */
const SHORTEST_BLOCK = 24;
const DUMP_HEADER = 'HDR1APL LIBRARY DUMP ';
/** EBCDIC's capitals and digits, in rows of 16 from code 0xC0. Labels need no more. */
const EBCDIC = [' ABCDEFGHI', ' JKLMNOPQR', '  STUVWXYZ', '0123456789'];

function labelIn(block: Block | undefined): string {
  if (block === undefined || block === MARK || block.length !== LABEL_BYTES) return '';
  return Array.from(block, (code) =>
    code < 0xc0 ? ' ' : EBCDIC[(code >> 4) - 12].charAt(code & 15) || ' ',
  ).join('');
}

class Reader {
  readonly workspaces: TapeWorkspace[] = [];
  private readonly blocks: Generator<Block, void>;
  /** The block in hand, or undefined at the end of the file. */
  private block: Block | undefined;

  constructor(bytes: Buffer) {
    this.blocks = blocksOf(bytes);
    this.advance();
  }

  /** Reads every reel, since they may have been joined in one file. True if the last says that more follow. */
  reels(): boolean {
    if (!this.takeHeader()) failTape('is a tape, but not a library dump of APL\\360');
    for (;;) {
      const continues = this.reel();
      while (this.block === MARK) this.advance();
      if (this.block === undefined) return continues;
      if (!this.takeHeader()) failTape("has something else after the end of APL\\360's dump");
    }
  }

  private advance(): void {
    this.block = this.blocks.next().value ?? undefined;
  }

  /** Takes a block that must be there. */
  private take(): Block {
    const block = this.block ?? failTape(`is cut short: it has no closing label, and ends ${this.place}`);
    this.advance();
    return block;
  }

  private get place(): string {
    const last = this.workspaces.at(-1);
    return last ? `after ${last.library} ${last.name}` : 'before its first workspace';
  }

  private takeHeader(): boolean {
    while (labelIn(this.block).startsWith('VOL')) this.advance();
    return labelIn(this.take()).startsWith(DUMP_HEADER);
  }

  private reel(): boolean {
    if (this.take() !== MARK) failTape('is damaged: no tape mark follows its label');
    let isWhole = true;
    while (this.block !== MARK) isWhole = this.image();
    this.advance();
    const label = labelIn(this.take());
    // The next reel has all of an image that the end of this one cut short.
    if (label.startsWith('EOV1')) return true;
    if (!label.startsWith('EOF1')) failTape(`is damaged: a tape mark ${this.place} has no closing label`);
    if (!isWhole) failTape(`is damaged: part of a workspace is missing ${this.place}`);
    return false;
  }

  /** False if a tape mark cut it short. */
  private image(): boolean {
    let where = this.place;
    try {
      const first = this.take();
      if (first === MARK) return false;
      const bounds = boundsIn(first);
      const lower = this.part(bounds.parts[0], [first]);
      const upper = lower && this.part(bounds.parts[1], []);
      if (!lower || !upper) return false;
      const image = new Image(bounds, lower, upper);
      if (isDirectory(image)) return true;
      const { library, name } = identityOf(image);
      where = `in ${library} ${name}`;
      this.workspaces.push(workspaceIn(image));
      return true;
    } catch (error) {
      if (!(error instanceof ImageError)) throw error;
      return failTape(
        `is damaged ${where.startsWith('in') ? where : `in an image ${where}`}: ${error.message}`,
      );
    }
  }

  private part(wanted: number, blocks: Buffer[]): Buffer | undefined {
    let length = blocks.at(0)?.length ?? 0;
    while (length < wanted) {
      const block = this.block === MARK ? MARK : this.take();
      if (block === MARK) return undefined;
      blocks.push(block);
      length += block.length;
    }
    if (length >= wanted + SHORTEST_BLOCK) damaged('its blocks do not add up to its size');
    return Buffer.concat(blocks);
  }
}

/** Reads the whole tape, or throws a TapeError. */
export function readTape(bytes: Buffer): Tape {
  const reader = new Reader(bytes);
  return { continues: reader.reels(), workspaces: reader.workspaces };
}
