import { address } from '../address';
import { PLAIN_CITY, type CityStyle } from '../draw/towers';
import type { Part, Viewer } from '../viewer';
import { button, element, heading, row, Slider } from './dom';

const CONTROLS: [key: keyof CityStyle, label: string, range: [number, number, number]][] = [
  ['spacing', 'Block spacing', [0, 2, 0.1]],
  ['shown', 'Blocks shown, %', [0, 100, 1]],
  ['spin', 'Block spin', [0, 90, 1]],
  ['rotation', 'Tower rotation', [0, 360, 1]],
];

/** The controls for towers, which show while the ship is frozen. */
export class CityEditor implements Part {
  private readonly node: HTMLElement;
  private readonly sliders = CONTROLS.map(([key, label, range]) => new Slider(label, range, value => { this.set({ ...this.viewer.city, [key]: value }); }));

  constructor(private readonly viewer: Viewer) {
    const flyOn = () => {
      Object.assign(viewer.pilot.ship ?? {}, { isFrozen: false });
      viewer.wake();
    };
    this.node = document.body.appendChild(element('aside', { id: 'editor', className: 'card', hidden: true },
      heading('City editor'), ...this.sliders.map(slider => slider.node), row(button('Reset', () => { this.set(PLAIN_CITY); }), button('Fly on', flyOn))));
    const saved = address.numbers('city', CONTROLS.length);
    this.set(saved ? { spacing: saved[0], shown: saved[1], spin: saved[2], rotation: saved[3] } : PLAIN_CITY);
  }

  update(): void {
    this.node.hidden = this.viewer.pilot.ship?.isFrozen !== true;
  }

  private set(style: CityStyle): void {
    this.viewer.city = style;
    CONTROLS.forEach(([key], index) => this.sliders[index].set(style[key]));
    address.setNumbers('city', style === PLAIN_CITY ? null : CONTROLS.map(([key]) => style[key]));
    this.viewer.wake();
  }
}
