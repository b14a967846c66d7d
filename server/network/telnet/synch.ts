// Telnet's Synch is IAC DM with one of the two sent as TCP's urgent byte, which a socket leaves out.
// Where that is the IAC, as from BSD and GNU telnet, a read begins with a bare DM. This takes it out.
import { Command } from './protocol.ts';

const TOP_BIT = 0x80;
const continuesUtf8 = (byte: number): boolean => (byte & 0xc0) === 0x80;

export class SynchFilter {
  private utf8 = true;
  /** A terminal that sends parity or a shift in the top bit has a key with DM's number. */
  private usesTopBit = false;
  /** In UTF-8 the same byte can begin a character, and only the next one tells. */
  private held = false;

  setCode(utf8: boolean): void {
    [this.utf8, this.usesTopBit] = [utf8, false];
  }

  filter(bytes: Buffer): Buffer {
    const { held } = this;
    this.held = false;
    if (held && continuesUtf8(bytes[0])) return Buffer.concat([Buffer.of(Command.DM), bytes]);
    const marked = bytes[0] === Command.DM;
    if (!this.utf8) {
      this.usesTopBit ||= bytes.some((byte) => byte >= TOP_BIT && byte !== Command.DM);
      return marked && !this.usesTopBit ? bytes.subarray(1) : bytes;
    }
    if (!marked || continuesUtf8(bytes[1])) return bytes;
    this.held = bytes.length === 1;
    return bytes.subarray(1);
  }
}
