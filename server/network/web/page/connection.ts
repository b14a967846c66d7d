// The page's end of the WebSocket.
import { FRAME_BYTES, type FromPage, LINE_PATH, type ToPage } from '../messages.ts';

export interface ConnectionListener {
  opened(): void;
  /** `drawn` lets the server send more. */
  print(text: string, drawn: () => void): void;
  kindChanged(designator: string): void;
  ended(reason: string): void;
}

export class Connection {
  private socket: WebSocket | undefined;

  constructor(private readonly listener: ConnectionListener) {}

  dial(): void {
    const { listener } = this;
    const socket = (this.socket = new WebSocket(
      new URL(LINE_PATH, location.href).href.replace(/^http/, 'ws'),
    ));
    let answered = false;
    let isEnded = false;
    socket.binaryType = 'arraybuffer';
    socket.onopen = () => {
      answered = true;
      listener.opened();
    };
    socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
      if (typeof data !== 'string')
        return listener.print(new TextDecoder().decode(data), () => this.tell({ drawn: data.byteLength }));
      const { designator, closing } = JSON.parse(data) as ToPage;
      if (designator !== undefined) listener.kindChanged(designator);
      isEnded ||= closing === true;
    };
    socket.onclose = () => {
      if (!answered) listener.ended('The server does not answer.');
      else listener.ended(isEnded ? 'The line is closed.' : 'The line has dropped.');
    };
  }

  type(text: string): void {
    const bytes = new TextEncoder().encode(text);
    for (let at = 0; at < bytes.length; at += FRAME_BYTES) this.send(bytes.slice(at, at + FRAME_BYTES));
  }

  tell(message: FromPage): void {
    this.send(JSON.stringify(message));
  }

  private send(frame: string | Uint8Array<ArrayBuffer>): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(frame);
  }
}
