// Children are nodes or text, never markup, so no text from a recipe or a file can become part of the page.

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag, properties: Partial<HTMLElementTagNameMap[Tag]> = {}, ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function button(label: string, onclick: () => void, title = ''): HTMLButtonElement {
  return element('button', { type: 'button', onclick, title }, label);
}

export function row(...children: Node[]): HTMLElement {
  return element('div', { className: 'row' }, ...children);
}

export function heading(text: string): HTMLElement {
  return element('h2', {}, text);
}

/** A control with its name beside it. */
export function field(label: string, control: HTMLElement, ...after: Node[]): HTMLElement {
  control.ariaLabel = label;
  return element('label', { className: 'field' }, label, control, ...after);
}

export function textBox(onChange: (text: string) => void, placeholder = ''): HTMLInputElement {
  const input = element('input', { type: 'text', placeholder, spellcheck: false, maxLength: 1024, onchange: () => { onChange(input.value); } });
  return input;
}

export function checkbox(label: string, checked: boolean, onChange: (checked: boolean) => void): HTMLElement {
  const input = element('input', { type: 'checkbox', checked, onchange: () => { onChange(input.checked); } });
  return element('label', { className: 'check' }, input, label);
}

export function options(select: HTMLSelectElement, choices: [value: string, label: string][], chosen: string): HTMLSelectElement {
  select.replaceChildren(...choices.map(([value, label]) => element('option', { value, selected: value === chosen }, label)));
  return select;
}

export class Slider {
  readonly node: HTMLElement;
  private readonly input: HTMLInputElement;
  private readonly output = element('output');

  constructor(label: string, private readonly range: [least: number, most: number, step: number], onInput: (value: number) => void) {
    const [min, max, step] = range.map(String);
    this.input = element('input', { type: 'range', min, max, step });
    this.input.oninput = () => { onInput(Number(this.output.value = this.input.value)); };
    this.node = field(label, this.input, this.output);
  }

  /** Shows a value, even one beyond the usual range. */
  set(value: number): this {
    this.input.max = String(Math.max(value, this.range[1]));
    this.output.value = this.input.value = String(value);
    return this;
  }
}

/** Buttons of which one is pressed. */
export class Choice<Name extends string> {
  readonly buttons: HTMLButtonElement[];

  constructor(private readonly choices: (readonly [Name, string])[], onChoose: (name: Name) => void) {
    this.buttons = choices.map(([name, label]) => button(label, () => { onChoose(name); }));
  }

  show(chosen: Name | null): void {
    this.buttons.forEach((node, index) => { node.ariaPressed = String(this.choices[index][0] === chosen); });
  }
}

export function figure(count: number): string {
  return count.toLocaleString('en');
}
