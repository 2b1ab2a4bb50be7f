import { getAt, tooLargeToUpload, UPLOAD_LIMITS } from '@meshwire/dataflow';
import { create } from 'zustand';
import type { DroppedFile } from './dropped-files.js';

const AT_ONCE = 3;

export interface Upload {
  files: DroppedFile[];
  totalBytes: number;
  sentBytes: number;
  cancel: () => void;
}

/** By the name of their drop. */
export const useUploads = create<ReadonlyMap<string, Upload>>(() => new Map());

/** Only `XMLHttpRequest` tells how far an upload is. It streams the file from the disk, as `fetch` would. */
function send(drop: string, { name, file }: DroppedFile, signal: AbortSignal, onSent: (bytes: number) => void) {
  return new Promise<void>((resolve, reject) => {
    signal.throwIfAborted();
    const request = new XMLHttpRequest();
    const abort = () => request.abort();
    let sent = 0;
    request.open('PUT', `/api/uploads/${drop}?${new URLSearchParams({ name })}`);
    request.responseType = 'json';
    request.upload.onprogress = ({ loaded }) => {
      onSent(loaded - sent);
      sent = loaded;
    };
    request.onloadend = () => {
      signal.removeEventListener('abort', abort);
      const message = getAt(request.response, ['message']);
      if (request.status === 200) resolve();
      else reject(new Error(typeof message === 'string' ? message : `The upload of "${name}" broke off.`));
    };
    signal.addEventListener('abort', abort);
    request.send(file);
  });
}

/** Copies files into one new folder of the orchestrator's. Gives its name, or nothing where the user cancelled. */
export async function upload(files: DroppedFile[]): Promise<string | undefined> {
  const huge = files.find(({ file }) => file.size > UPLOAD_LIMITS.bytes);
  if (huge) throw new Error(tooLargeToUpload(huge.name));
  const drop = `${new Date().toISOString().slice(0, 10)}-${crypto.randomUUID().slice(0, 8)}`;
  const controller = new AbortController();
  const totalBytes = files.reduce((sum, { file }) => sum + file.size, 0);
  let sentBytes = 0;
  const show = (bytes: number) => {
    if (controller.signal.aborted) return;
    const state = { files, totalBytes, sentBytes: (sentBytes += bytes), cancel: () => controller.abort() };
    useUploads.setState((uploads) => new Map(uploads).set(drop, state), true);
  };
  const waiting = files.values();
  const work = async () => {
    for (const file of waiting) await send(drop, file, controller.signal, show);
  };
  try {
    show(0);
    await Promise.all(Array.from({ length: AT_ONCE }, work));
    return drop;
  } catch (error) {
    if (controller.signal.aborted) return undefined;
    throw error;
  } finally {
    controller.abort();
    useUploads.setState((uploads) => new Map([...uploads].filter(([other]) => other !== drop)), true);
  }
}
