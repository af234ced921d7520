// Runs the built tool, and drives its page in Chromium with WebGL in software.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { Picture } from './picture.js';

export const TOOL = fileURLToPath(new URL('../../artifacts/bin/Cli/release/factorytd', import.meta.url));
export const WIDTH = 720, HEIGHT = 440;

/** For a tab in which no thin line is looked for: a quarter of the pixels. */
export const COARSE = { deviceScaleFactor: 0.5 };

const PATIENCE = 180_000;

/** Only WebGL goes through the emulated GPU: the rest of the page is much quicker without it. */
const SOFTWARE = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-gpu-compositing', '--disable-gpu-rasterization'];

/** A folder for files, the servers started in it, and one browser. */
export class Rig {
  folder = mkdtempSync(join(tmpdir(), 'factorytd-'));
  #servers = [];
  #browser;

  path(name) {
    return join(this.folder, name);
  }

  run(...args) {
    return execFileSync(TOOL, [...args, '--quiet'], { cwd: this.folder, encoding: 'utf8', maxBuffer: 1 << 28 });
  }

  /** Starts `factorytd view` on a free port. */
  async serve(...args) {
    const process = spawn(TOOL, ['view', ...args, '--port', '0', '--no-open', '--quiet'], { cwd: this.folder, stdio: ['ignore', 'pipe', 'inherit'] });
    this.#servers.push(process);
    const { value: address } = await createInterface(process.stdout)[Symbol.asyncIterator]().next();
    assert.match(address, /^http:\/\/127\.0\.0\.1:\d+\/$/);
    return { address, process };
  }

  /** A tab whose page has come to rest. */
  async open(server, hash = '', { before, ...options } = {}) {
    this.#browser ??= chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium', args: SOFTWARE, timeout: PATIENCE });
    const page = await (await this.#browser).newPage({ viewport: { width: WIDTH, height: HEIGHT }, reducedMotion: 'reduce', ...options });
    const tab = new Tab(page);
    await before?.(page);
    await page.goto(`${server.address}#${hash}`);
    await tab.rest();
    return tab;
  }

  async close() {
    await (await this.#browser)?.close();
    await Promise.all(this.#servers.filter(server => server.kill()).map(server => once(server, 'exit')));
    rmSync(this.folder, { recursive: true });
  }
}

class Tab {
  #complaints = [];

  constructor(page) {
    this.page = page;
    page.setDefaultTimeout(PATIENCE);
    page.on('pageerror', error => this.#complaints.push(error.stack));

    // A screenshot makes the software driver remark on its speed.
    page.on('console', message => /GL Driver Message \(OpenGL, Performance/.test(message.text()) || this.#complaints.push(message.text()));
  }

  rest() {
    return this.page.waitForSelector('body[data-state=ready]', { state: 'attached' });
  }

  async press(name) {
    await this.page.getByRole('button', { name, exact: true }).first().click();
    await this.rest();
  }

  /** Types into a field, moves a slider or chooses from a list. */
  async set(label, value) {
    const control = this.page.getByLabel(label, { exact: true }), type = await control.evaluate(node => node.type);
    await (type === 'select-one' ? control.selectOption(value) : control.fill(value));
    await (type === 'text' ? control.blur() : undefined);
    await this.rest();
  }

  /** Holds keys for a frame or two. */
  async tap(...keys) {
    await Promise.all(keys.map(key => this.page.keyboard.down(key)));
    await this.page.evaluate(() => new Promise(resolve => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    await Promise.all(keys.map(key => this.page.keyboard.up(key)));
    await this.rest();
  }

  text(selector) {
    return this.page.textContent(selector);
  }

  async waitForText(selector, pattern) {
    await this.page.waitForFunction(([place, source]) => new RegExp(source).test(document.querySelector(place).textContent), [selector, pattern.source], { polling: 50 });
    await this.rest();
  }

  async hash() {
    return (await this.page.evaluate(() => location.hash)).slice(1);
  }

  async numbers(name) {
    return new URLSearchParams(await this.hash()).get(name).split(',').map(Number);
  }

  /** What the page says of its last frame. */
  async cost() {
    const [draws, triangles, patches, objects] = (await this.text('#cost')).replaceAll(/,(?=\d)/g, '').match(/\d+/g).map(Number);
    return { draws, triangles, patches, objects };
  }

  /** What is drawn, without the panels. */
  async picture() {
    const toggle = () => this.page.evaluate(() => document.querySelectorAll('body > :not(#view)').forEach(node => { node.style.opacity = node.style.opacity ? '' : '0'; }));
    await toggle();
    const picture = new Picture(await this.page.screenshot());
    await toggle();
    return picture;
  }

  /** Checks that the console is clean, and that the page shows this message and no other. */
  async close(message = /^$/) {
    const [shown, complaints] = [await this.text('#messages'), [...this.#complaints]];
    await this.page.close();
    assert.deepEqual(complaints, []);
    assert.match(shown, message);
  }
}
