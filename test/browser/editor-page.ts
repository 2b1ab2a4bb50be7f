import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Locator, type Page } from '@playwright/test';
import { PNG } from 'pngjs';

/** A legacy VTK cube from 0 to 10, of 1,000 zones, with the node scalar `heat`: by default, z. */
export function writeCube(folder: string, name: string, heat = (_x: number, _y: number, z: number) => z): string {
  const values = Array.from({ length: 11 ** 3 }, (_, i) => heat(i % 11, Math.floor(i / 11) % 11, Math.floor(i / 121)));
  const header = ['# vtk DataFile Version 3.0', 'A cube', 'ASCII', 'DATASET STRUCTURED_POINTS', 'DIMENSIONS 11 11 11'];
  const grid = ['ORIGIN 0 0 0', 'SPACING 1 1 1', 'POINT_DATA 1331', 'SCALARS heat float 1', 'LOOKUP_TABLE default'];
  const path = join(folder, name);
  writeFileSync(path, [...header, ...grid, ...values, ''].join('\n'));
  return path;
}

type Point = { x: number; y: number };

/** A point of an element, as shares of its width and height. */
export async function pointIn(element: Locator, across = 0.5, down = 0.5): Promise<Point> {
  await expect(element).toBeVisible();
  const box = await element.boundingBox();
  return { x: box.x + box.width * across, y: box.y + box.height * down };
}

/** The editor, as a user works it. */
export class EditorPage {
  readonly inspector: Locator;
  /** The enlarged window. */
  readonly picture: Locator;

  constructor(readonly page: Page) {
    this.inspector = page.getByRole('complementary', { name: 'Inspector' });
    this.picture = page.getByRole('region', { name: 'Enlarged windows' }).getByRole('figure');
  }

  node(id: string) {
    return this.page.locator(`[data-node-id="${id}"]`);
  }

  socket(id: string, side: 'inputs' | 'outputs') {
    return this.node(id).locator(`[data-socket][data-side=${side}]`).first();
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  number(name: string) {
    return this.inspector.getByRole('spinbutton', { name, exact: true });
  }

  /** Each as `from to.input`, sorted. */
  wires() {
    return this.page.locator('[data-wire]').evaluateAll((wires) => wires.map((wire) => wire.dataset.wire).sort());
  }

  async select(id: string) {
    await this.node(id).locator('header').click();
  }

  async type(name: string, text: string) {
    await this.number(name).click();
    await this.page.keyboard.type(text);
    await this.page.keyboard.press('Enter');
  }

  async choose(name: string, option: string) {
    await this.inspector.getByRole('combobox', { name, exact: true }).click();
    await this.page.getByRole('option', { name: option, exact: true }).click();
  }

  /** `beforeRelease` runs while the button is still down. */
  async drag(from: Point, to: Point, beforeRelease?: () => Promise<void>) {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x, to.y, { steps: 6 });
    await beforeRelease?.();
    await this.page.mouse.up();
  }

  async wire(from: string, to: string) {
    await this.drag(await pointIn(this.socket(from, 'outputs')), await pointIn(this.socket(to, 'inputs')));
  }

  /** Waits until every edit is stored, every node has answered and every window is drawn. */
  async settle() {
    await expect(this.page.getByRole('status', { name: 'Save state' })).toHaveText('Saved');
    await expect(this.page.getByRole('status', { name: 'Engine' })).toHaveText('Engine ready');
    await expect(this.page.locator('[data-state=stale], [data-state=running], [aria-busy=true]')).toHaveCount(0);
  }

  /** The name of the colour in the middle of a picture, as the screen shows it. */
  async middleColor(picture = this.picture) {
    const { x, y } = await pointIn(picture);
    const [red, green, blue] = PNG.sync.read(await this.page.screenshot({ clip: { x, y, width: 1, height: 1 } })).data;
    const [most, least] = [Math.max(red, green, blue), Math.min(red, green, blue)];
    if (most - least < 20) return 'grey';
    const hue = (Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) * 180) / Math.PI;
    return ['red', 'yellow', 'green', 'teal', 'blue', 'purple'][Math.round((hue + 360) / 60) % 6];
  }
}

/** database → slice → pseudocolor → window, with viridis fixed from 0 (purple) through 5 (teal) to 10 (yellow). */
export const sliceGraph = (path: string) => ({
  meshwire: 1,
  nodes: {
    database: { type: 'database', params: { path } },
    slice: { type: 'operator.slice', inputs: { data: 'database' } },
    plot: { type: 'plot.pseudocolor', inputs: { data: 'slice' }, params: { min: 0, max: 10 } },
    window: { type: 'window', inputs: { plots: ['plot'] } },
  },
  layout: { database: [0, 0], slice: [224, 0], plot: [448, 0], window: [672, 0] },
});
