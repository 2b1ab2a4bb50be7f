import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Controller, Get, Res } from '@nestjs/common';
import type { Response } from 'express';
import { Refusal } from '../refusal.js';
import { Settings } from '../settings.js';
import { Gate } from '../trust/gate.js';
import { COOKIE, nonceOf } from '../trust/guard.js';

@Controller()
export class PageController {
  constructor(
    private readonly settings: Settings,
    private readonly gate: Gate,
  ) {}

  @Get()
  async page(@Res() response: Response): Promise<void> {
    const html = await readFile(join(this.settings.editorFolder, 'index.html'), 'utf8').catch(() => {
      throw new Refusal('The editor has not been built. Run "npm run build".', 503);
    });
    const nonce = `<meta property="csp-nonce" nonce="${nonceOf(response)}">`;
    // Bundles vary by cookie, so that the browser keeps none that another version of the engine computed.
    response.cookie(`${this.gate.cookieName}-build`, this.settings.build, COOKIE);
    response.type('html').send(html.replace('<head>', `<head>${nonce}`));
  }

  /** Browsers ask for it unbidden, and log an error where it is missing. */
  @Get('favicon.ico')
  icon(@Res() response: Response): void {
    response.status(204).end();
  }
}
