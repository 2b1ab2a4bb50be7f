import { decodeBundle, isVideoFormat, type MovieStream } from '@meshwire/dataflow';
import type { RenderSession } from '../headless/render-session.js';
import { AsideFile } from '../headless/save-file.js';
import type { Target } from './targets.js';

interface View extends Pick<Target, 'width' | 'height' | 'eye'> {
  streams: MovieStream[];
}

/** The MP4, WebM and GIF files of a job. They grow aside, and take their places only when all are whole. */
export class VideoFiles {
  private readonly files: AsideFile[] = [];
  /** Files of one size and eye share a drawing. */
  private readonly views = new Map<string, View>();

  get isEmpty(): boolean {
    return this.files.length === 0;
  }

  async open(targets: Target[], { graph, ...timing }: Omit<MovieStream, 'id' | 'format'>): Promise<void> {
    for (const { path, format, width, height, eye } of targets) {
      if (!isVideoFormat(format)) continue;
      const id = this.files.push(await AsideFile.open(path)) - 1;
      const key = `${width} ${height} ${eye}`;
      const view = this.views.get(key) ?? { width, height, eye, streams: [] };
      view.streams.push({ id, format, ...timing, graph: format === 'mp4' ? graph : undefined });
      this.views.set(key, view);
    }
  }

  async add(session: RenderSession, index: number, picture: { scenes: object[]; columns?: number }): Promise<void> {
    for (const view of this.views.values()) {
      const streams = view.streams.map((stream) => (index === 0 ? stream : { ...stream, graph: undefined }));
      const answer = await session.render({ ...picture, ...view, streams, index });
      for (const [name, bytes] of Object.entries(decodeBundle(new Uint8Array(answer).buffer))) {
        const [, id, position] = name.split(' ').map(Number);
        await this.files[id].write(bytes as Uint8Array, position);
      }
    }
  }

  async commit(): Promise<void> {
    for (const file of this.files) await file.commit();
  }

  async discard(): Promise<void> {
    await Promise.all(this.files.map((file) => file.discard()));
  }
}
