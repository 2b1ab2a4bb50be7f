import { createHash } from 'node:crypto';
import { appendFile, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { encodeRenderJob, framePath, type ImageRequest } from '@meshwire/dataflow';
import { saveFile } from '../headless/save-file.js';
import type { Permit, Target } from './targets.js';

/** A scene names its arrays by their content, so this changes with the graph, the data and the options alike. */
const digestOf = (request: ImageRequest) =>
  createHash('sha256')
    .update(encodeRenderJob({ ...request, id: 0 }))
    .digest('hex')
    .slice(0, 32);

/**
 * Numbered image files. A hidden journal beside them has a line for each: its frame, what was drawn, and the file's size
 * and time. A later run keeps a file only where all of these still hold.
 */
export class FrameSequence {
  kept = 0;
  private readonly journal: string;
  private readonly records = new Map<number, string>();

  constructor(
    readonly target: Target,
    private readonly permit?: Permit,
  ) {
    this.journal = join(dirname(target.path), `.${basename(target.path)}.meshwire`);
  }

  async open(): Promise<void> {
    await this.permit?.(this.journal);
    for (const line of (await readFile(this.journal, 'utf8').catch(() => '')).split('\n')) {
      const [, frame, record] = /^(\d+) (.+)$/.exec(line) ?? [];
      if (record) this.records.set(Number(frame), record);
    }
    // Lines that later ones replaced go, and so does one that was cut short.
    const lines = [...this.records].map(([frame, record]) => `${frame} ${record}\n`);
    if (lines.length > 0) await saveFile(this.journal, Buffer.from(lines.join('')));
  }

  async has(frame: number, request: ImageRequest): Promise<boolean> {
    const record = this.records.get(frame);
    return record !== undefined && record === (await this.recordOf(frame, request).catch(() => undefined));
  }

  async save(frame: number, request: ImageRequest, bytes: Uint8Array): Promise<void> {
    const path = framePath(this.target.path, frame);
    await this.permit?.(path);
    await saveFile(path, bytes);
    await appendFile(this.journal, `${frame} ${await this.recordOf(frame, request)}\n`);
  }

  /** The files of earlier runs that are not among these frames, and could be taken for them. */
  async strays(frames: number[]): Promise<string[]> {
    const own = new Set(frames);
    const paths = [...this.records.keys()]
      .filter((frame) => !own.has(frame))
      .map((n) => framePath(this.target.path, n));
    const found = await Promise.all(paths.map((path) => stat(path).catch(() => undefined)));
    return paths.filter((_, i) => found[i]);
  }

  private async recordOf(frame: number, request: ImageRequest): Promise<string> {
    const { size, mtimeMs } = await stat(framePath(this.target.path, frame));
    return `${digestOf(request)} ${size} ${mtimeMs}`;
  }
}
