import { button, element } from './dom';

/** What has gone wrong: the latest message on each topic. */
export class Messages {
  private readonly node = document.body.appendChild(element('div', { id: 'messages', role: 'alert' }));
  private readonly topics = new Map<string, { text: string; node: HTMLElement }>();

  /** A message that was dismissed does not come back until its topic has been cleared or has other news. */
  show(topic: string, error: unknown): void {
    const text = error instanceof Error ? error.message : String(error);
    if (this.topics.get(topic)?.text !== text) {
      this.clear(topic);
      const node = element('div', {}, element('span', {}, text), button('×', () => { node.remove(); }, 'Dismiss'));
      this.topics.set(topic, { text, node: this.node.appendChild(node) });
    }
  }

  clear(topic: string): void {
    this.topics.get(topic)?.node.remove();
    this.topics.delete(topic);
  }
}
