import { dirname, resolve } from 'node:path';
import type { FileInformation, Plan } from '@meshwire/dataflow';
import { FileAccess } from '@meshwire/engine';
import { Injectable } from '@nestjs/common';
import { SupervisedEngine } from '../engine/supervised-engine.js';
import { Refusal } from '../refusal.js';
import { Settings } from '../settings.js';
import { refusing } from './refusing.js';

const TITLE = 'Information';

/** Asks the engine what a file holds, which reads no bulk data. */
@Injectable()
export class FileInspector {
  constructor(
    private readonly engine: SupervisedEngine,
    private readonly files: FileAccess,
    private readonly settings: Settings,
  ) {}

  async inspect(given: string, state: number, format?: string, signal?: AbortSignal): Promise<FileInformation> {
    const path = await refusing(this.files.check(resolve(this.settings.startFolder, given)));
    const info = { type: 'inspect', title: TITLE, params: { path, state, ...(format && { format }) }, inputs: {} };
    const plan: Plan = { nodes: { info }, clock: { state }, directory: dirname(path) };
    const { result, failure, warnings } = await this.engine.evaluate({ plan, target: 'info' }, { signal });
    if (failure) throw new Refusal(failure.message.replace(`${TITLE}: `, ''), 422);
    return { ...(result as FileInformation), warnings: warnings.map(({ message }) => message) };
  }
}
