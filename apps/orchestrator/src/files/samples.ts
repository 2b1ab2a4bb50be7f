import { Injectable } from '@nestjs/common';
import { writeSamples } from '../example/index.js';
import { Settings } from '../settings.js';

/** The sample data, which is written when it is first wanted. */
@Injectable()
export class Samples {
  private written?: Promise<void>;

  constructor(private readonly settings: Settings) {}

  /** Call it before using a folder that may be that of the samples. */
  async provideFor(folder: string): Promise<void> {
    if (folder !== this.settings.samplesFolder) return;
    try {
      await (this.written ??= writeSamples(folder));
    } catch (error) {
      this.written = undefined;
      throw error;
    }
  }
}
