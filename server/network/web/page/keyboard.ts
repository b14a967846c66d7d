// The clickable APL keyboard. It is one stop for the Tab key, and the arrow keys move within it.
import { type Cap, keycapsFor } from './keycaps.ts';
import { forDisplay } from './underscores.ts';

/** The wide keys, by row. A phone's own keyboard has no Tab and no arrows. */
const ROW_STARTS: Readonly<Partial<Record<number, Cap>>> = {
  1: { glyph: 'TAB', name: 'finish a name', how: 'Tab', sends: '\t' },
  2: { glyph: 'RECALL', name: 'an earlier line', how: 'Up', sends: '\x1b[A' },
};
const ROW_ENDS: Readonly<Partial<Record<number, Cap>>> = {
  0: { glyph: 'BACKSP', name: 'backspace', how: 'Backspace', sends: '\x7f' },
  2: { glyph: 'RETURN', name: 'enter the line', how: 'Enter', sends: '\r' },
};

/** A row holds about twenty caps. */
const STEPS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -20, ArrowDown: 20 };

function box(className: string, children: readonly HTMLElement[]): HTMLElement {
  const element = Object.assign(document.createElement('div'), { className });
  element.append(...children);
  return element;
}

export class Keyboard {
  private defaultHint = '';

  constructor(
    private readonly element: HTMLElement,
    private readonly hint: HTMLElement,
    private readonly type: (keys: string) => void,
  ) {
    // A click must leave the focus on the paper, or a phone would put its own keyboard away.
    element.onmousedown = (event) => event.preventDefault();
    element.onkeydown = (event) => this.move(event);
    element.onmouseleave = () => (hint.textContent = this.defaultHint);
  }

  draw(designator: string): void {
    const { rows, overstrikes, hint } = keycapsFor(designator);
    const key = (caps: readonly Cap[], className = 'key'): HTMLElement =>
      box(
        className,
        caps.map((cap) => this.button(cap)),
      );
    const wide = (cap?: Cap): HTMLElement[] => (cap ? [key([cap], 'key wide')] : []);
    const drawn = rows.map((keys, at) =>
      box('row', [...wide(ROW_STARTS[at]), ...keys.map((caps) => key(caps)), ...wide(ROW_ENDS[at])]),
    );
    if (overstrikes.length > 0)
      drawn.push(
        box(
          'row overstrikes',
          overstrikes.map((cap) => key([cap])),
        ),
      );
    this.element.replaceChildren(...drawn);
    this.buttons[0].tabIndex = 0;
    this.hint.textContent = this.defaultHint = hint;
  }

  private get buttons(): HTMLButtonElement[] {
    return [...this.element.querySelectorAll('button')];
  }

  private button({ glyph, name, legend, how, sends }: Cap): HTMLButtonElement {
    const button = document.createElement('button');
    const description = `${name}: type ${how}`;
    Object.assign(button, { textContent: forDisplay(glyph), title: description, tabIndex: -1 });
    button.setAttribute('aria-label', `${glyph} ${description}`);
    if (legend !== undefined) button.dataset.legend = legend;
    button.onclick = () => this.type(sends);
    button.onmouseenter = button.onfocus = () =>
      (this.hint.textContent = `${button.textContent} ${description}`);
    return button;
  }

  private move(event: KeyboardEvent): void {
    if (!(event.key in STEPS)) return;
    const { buttons } = this;
    const from = buttons.findIndex((button) => button === event.target);
    const to = buttons[Math.min(Math.max(from + STEPS[event.key], 0), buttons.length - 1)];
    for (const button of buttons) button.tabIndex = button === to ? 0 : -1;
    to.focus();
    event.preventDefault();
  }
}
