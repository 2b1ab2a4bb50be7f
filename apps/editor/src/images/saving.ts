import { graphToCarry, IMAGE_FORMATS, withSuffix } from '@meshwire/dataflow';
import type { DrawOptions } from '@meshwire/render';
import type { Eye, Picture, Scene } from '@meshwire/scene';
import { pause } from '../actions/time.js';
import { json } from '../server/api.js';
import { documentStore, useCatalogue } from '../state/graph.js';
import { isBusy, type Statuses, useStatuses } from '../state/statuses.js';
import { until } from '../state/watch.js';
import { loadStage } from '../windows/stage.js';
import { imagePieces } from './image-file.js';
import { type ImageSettings, isTransparent } from './settings.js';

/** It throws for a window that has failed, whose scene would be an old one. */
export function pictureOf(windows: string[], settings: ImageSettings, statuses: Statuses): Picture {
  const scenes = windows.map((id) => {
    const { failure, result, held } = statuses.get(id) ?? {};
    if (held) throw new Error(`The picture of "${id}" is out of date. Press Apply first.`);
    if (failure) throw new Error(`"${id}" has no picture, as "${failure.node}" failed. ${failure.message}`);
    if (!result) throw new Error(`"${id}" has no picture yet.`);
    return result as unknown as Scene;
  });
  const { width, height, columns } = settings;
  return { scenes, width, height, columns, transparent: isTransparent(settings) };
}

function graphText(): string {
  const { document, directory } = documentStore.state.getState();
  const locate = (path: string) => (/^([a-z]:)?[\\/]/i.test(path) ? path : `${directory}/${path}`);
  return graphToCarry(document, useCatalogue.getState(), locate);
}

/** An image, or the two of a stereo pair, once the windows have caught up with the graph. */
export async function drawImages(windows: string[], settings: ImageSettings, options: DrawOptions = {}) {
  const { format, quality, dpi, stereo, carryGraph } = settings;
  pause();
  const stage = await loadStage();
  await until(() => !windows.some((id) => isBusy(useStatuses.getState().get(id))));
  const picture = pictureOf(windows, settings, useStatuses.getState());
  const request = { ...picture, format, quality, dpi, graph: carryGraph ? graphText() : undefined };
  const eyes: (Eye | undefined)[] = stereo ? ['left', 'right'] : [undefined];
  const images: Blob[] = [];
  for (const eye of eyes) {
    const onProgress = (share: number) => options.onProgress?.((images.length + share) / eyes.length);
    // The browser keeps blobs outside the page, and on disk when they are large.
    const parts: Blob[] = [];
    const pieces = imagePieces(stage, { ...request, eye }, { ...options, onProgress });
    for await (const piece of pieces) parts.push(new Blob([piece]));
    images.push(new Blob(parts, { type: IMAGE_FORMATS[format].mediaType }));
  }
  options.signal?.throwIfAborted();
  return images;
}

export function downloadImages(images: Blob[], name: string): void {
  images.forEach((image, i) => {
    const download = images.length > 1 ? withSuffix(name, i === 0 ? '-left' : '-right') : name;
    const href = URL.createObjectURL(image);
    Object.assign(document.createElement('a'), { href, download }).click();
    URL.revokeObjectURL(href);
  });
}

const queryOf = (path: string, { family, stereo }: ImageSettings, more?: Record<string, string>) =>
  new URLSearchParams({ path, family: String(family), stereo: String(stereo), ...more }).toString();

/** The files that saving would replace. It throws where nothing can be saved there. */
export const fetchReplaced = (path: string, settings: ImageSettings) =>
  json<string[]>(`images/replaced?${queryOf(path, settings)}`);

export function storeImages(images: Blob[], path: string, settings: ImageSettings, replace: boolean) {
  const query = queryOf(path, settings, { replace: String(replace), leftBytes: String(images[0].size) });
  return json<string[]>(`images?${query}`, { method: 'PUT', body: new Blob(images) });
}

const plainPng = async (windows: string[], settings: ImageSettings, options?: DrawOptions) => {
  const plain = { format: 'png', transparent: isTransparent(settings), stereo: false, carryGraph: false } as const;
  return (await drawImages(windows, { ...settings, ...plain }, options))[0];
};

export async function copyImage(windows: string[], settings: ImageSettings, options?: DrawOptions): Promise<void> {
  if (!navigator.clipboard?.write) throw new Error('This browser does not let a page copy images. Save it instead.');
  // Browsers allow copying only straight after a click, so the clipboard is handed the promise.
  const image = plainPng(windows, settings, options);
  await Promise.all([image, navigator.clipboard.write([new ClipboardItem({ 'image/png': image })])]);
}

export async function printImage(windows: string[], settings: ImageSettings, options?: DrawOptions): Promise<void> {
  const source = URL.createObjectURL(await plainPng(windows, settings, options));
  const image = Object.assign(new Image(), { src: source, alt: '', className: 'printout' });
  image.dataset.landscape = String(settings.width > settings.height);
  await image.decode().finally(() => URL.revokeObjectURL(source));
  document.querySelector('.printout')?.remove();
  document.body.append(image);
  addEventListener('afterprint', () => image.remove(), { once: true });
  print();
}
