// The clickable APL keyboard. It is one stop for the Tab key, and the arrow keys move within it.
import { type Cap, keycapsFor } from './keycaps.ts';

/** The wide key that ends each of the first rows. */
const ROW_ENDS: readonly (Cap | undefined)[] = [
  { glyph: 'BACKSP', name: 'backspace', how: 'Backspace', sends: '\x7f' },
  undefined,
  { glyph: 'RETURN', name: 'enter the line', how: 'Enter', sends: '\r' },
];

/** A row holds about twenty caps. */
const STEPS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -20, ArrowDown: 20 };

function box(className: string, children: readonly HTMLElement[]): HTMLElement {
  const element = Object.assign(document.createElement('div'), { className });
  element.append(...children);
  return element;
}

export class Keyboard {
  private usualHint = '';

  constructor(
    private readonly element: HTMLElement,
    private readonly hint: HTMLElement,
    private readonly type: (keys: string) => void,
  ) {
    // A click must leave the focus on the paper, or a phone would put its own keyboard away.
    element.onmousedown = (event) => event.preventDefault();
    element.onkeydown = (event) => this.move(event);
    element.onmouseleave = () => (hint.textContent = this.usualHint);
  }

  draw(designator: string): void {
    const { rows, overstrikes, hint } = keycapsFor(designator);
    const key = (caps: readonly Cap[], className = 'key'): HTMLElement =>
      box(
        className,
        caps.map((cap) => this.button(cap)),
      );
    const drawn = rows.map((keys, at) => {
      const end = ROW_ENDS[at];
      return box('row', [...keys.map((caps) => key(caps)), ...(end ? [key([end], 'key wide')] : [])]);
    });
    if (overstrikes.length > 0)
      drawn.push(
        box(
          'row overstrikes',
          overstrikes.map((cap) => key([cap])),
        ),
      );
    this.element.replaceChildren(...drawn);
    this.buttons[0].tabIndex = 0;
    this.hint.textContent = this.usualHint = `${hint} Shift-Tab leaves the paper.`;
  }

  private get buttons(): HTMLButtonElement[] {
    return [...this.element.querySelectorAll('button')];
  }

  private button({ glyph, name, legend, how, sends }: Cap): HTMLButtonElement {
    const button = document.createElement('button');
    const description = `${name}: type ${how}`;
    Object.assign(button, { textContent: glyph, title: description, tabIndex: -1 });
    button.setAttribute('aria-label', `${glyph} ${description}`);
    if (legend !== undefined) button.dataset.legend = legend;
    button.onclick = () => this.type(sends);
    button.onmouseenter = button.onfocus = () => (this.hint.textContent = `${glyph} ${description}`);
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
