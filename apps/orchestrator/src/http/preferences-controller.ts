import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DEFAULT_PREFERENCES, type Preferences, somePreferencesSchema } from '@meshwire/dataflow';
import { Body, Controller, Get, Patch } from '@nestjs/common';
import { saveFile } from '../headless/save-file.js';
import { Queue } from '../queue.js';
import { checked } from '../refusal.js';
import { Settings } from '../settings.js';

/** They are kept here and not in the browser, whose storage is lost with each change of port. */
@Controller('api/preferences')
export class PreferencesController {
  private readonly queue = new Queue();
  private readonly schema = somePreferencesSchema();
  private readonly path: string;

  constructor(settings: Settings) {
    this.path = join(settings.home, 'preferences.json');
  }

  @Get()
  get(): Promise<Preferences> {
    return this.queue.run(async () => ({ ...DEFAULT_PREFERENCES, ...(await this.read()) }));
  }

  @Patch()
  change(@Body() body: unknown): Promise<object> {
    const changes = checked(this.schema, body, 'change of preferences');
    return this.queue.run(async () => {
      await saveFile(this.path, Buffer.from(JSON.stringify({ ...(await this.read()), ...changes }, null, 2)));
      return {};
    });
  }

  /** A member that is spoilt gets its default, and costs no other. */
  private async read(): Promise<Partial<Preferences>> {
    const members = await readFile(this.path, 'utf8')
      .then((text) => Object.entries(JSON.parse(text) as Record<string, unknown>))
      .catch(() => []);
    return Object.fromEntries(members.filter(([name, value]) => this.schema.safeParse({ [name]: value }).success));
  }
}
