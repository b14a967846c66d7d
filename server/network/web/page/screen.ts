// The sheet of paper: xterm.js, fitted to the window and coloured by the style sheet.
import { FitAddon } from '@xterm/addon-fit';
import { Terminal } from '@xterm/xterm';
import { asWritten } from './underscores.ts';

const SCROLLBACK_ROWS = 10_000;
/** Asks xterm.js to mark a paste, so that a tab in one is a blank. */
const BRACKETED_PASTE = '\x1b[?2004h';

/** xterm.js has no option for a nonce, and the page's policy refuses its style elements without one. */
function allowStyles(nonce: string): void {
  const create = document.createElement.bind(document);
  document.createElement = (tag: string, options?: ElementCreationOptions): HTMLElement => {
    const element = create(tag, options);
    if (tag === 'style') element.nonce = nonce;
    return element;
  };
}

export async function openScreen(parent: HTMLElement, nonce: string): Promise<Terminal> {
  // Cells are measured once, so the font has to be here first.
  await document.fonts.load('1em APL').catch(() => []);
  allowStyles(nonce);
  const screen = new Terminal({
    fontFamily: 'APL, monospace',
    // With less, a row cuts off its underscores in the smaller type.
    lineHeight: 1.1,
    scrollback: SCROLLBACK_ROWS,
    cursorBlink: true,
  });
  const fit = new FitAddon();
  screen.loadAddon(fit);
  recolour(screen);
  screen.open(parent);
  screen.write(BRACKETED_PASTE);
  screen.attachCustomKeyEventHandler((event) => !isForBrowser(event, screen));
  parent.oncopy = (event) => event.clipboardData?.setData('text/plain', asWritten(screen.getSelection()));

  const refit = (): void => {
    screen.options.fontSize = parent.clientWidth < 600 ? 13 : 16;
    fit.fit();
  };
  new ResizeObserver(refit).observe(parent);
  refit();
  return screen;
}

/** Keys left to the browser: copy, paste, and Shift-Tab, the way out to the buttons, since Tab finishes names. */
function isForBrowser({ key, shiftKey, ctrlKey }: KeyboardEvent, screen: Terminal): boolean {
  if (key === 'Tab') return shiftKey;
  return ctrlKey && (key === 'v' || (key === 'c' && screen.hasSelection()));
}

export function recolour(screen: Terminal): void {
  const style = getComputedStyle(document.documentElement);
  const [paper, ink, ribbon, selection] = ['paper', 'ink', 'ribbon', 'selection'].map((name) =>
    style.getPropertyValue(`--${name}`).trim(),
  );
  screen.options.theme = {
    background: paper,
    foreground: ink,
    red: ribbon,
    cursor: ribbon,
    cursorAccent: paper,
    selectionBackground: selection,
  };
}

/** All that is on the paper, with lines that the screen folded joined up again. */
export function transcriptOf({ buffer: { active } }: Terminal): string {
  let text = '';
  for (let row = 0; row < active.length; row++) {
    const continues = active.getLine(row + 1)?.isWrapped;
    text += (active.getLine(row)?.translateToString(true) ?? '') + (continues ? '' : '\n');
  }
  return `${asWritten(text).replace(/ +$/gm, '').trimEnd()}\n`;
}
