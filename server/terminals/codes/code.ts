// What a line code is, and the usual one: UTF-8.
import { StringDecoder } from 'node:string_decoder';

/** One connection's translation between characters and the bytes on its line. */
export interface Code {
  /** The characters, often one or none, that this byte completes. Controls come out as ASCII's. */
  decode(byte: number): string;
  /** The top bit of each byte is only parity. */
  readonly hasParity?: boolean;
  /** The rest of the line being decoded has been dropped. */
  reset?(): void;
  /** A new line is CR LF here. */
  encode(text: string): string;
  /** What unlocks the keyboard, where the terminal locks it after each line. */
  turnAround?(): string;
  /** Sent on taking up this code, and on leaving it. */
  readonly opening?: string;
  readonly closing?: string;
}

export const WITHOUT_PARITY = 0x7f;

/** Stands in a typed line for bytes that mean nothing. */
export const GARBLED = '\ufffd';

export class Utf8Code implements Code {
  /** Present while the last byte was not ASCII. */
  private decoder: StringDecoder | undefined;

  decode(byte: number): string {
    if (byte >= 0x80) return (this.decoder ??= new StringDecoder()).write(Buffer.of(byte));
    const unfinished = this.decoder?.end() ?? '';
    this.reset();
    return unfinished + String.fromCharCode(byte);
  }

  reset(): void {
    this.decoder = undefined;
  }

  encode(text: string): string {
    return text;
  }
}
