import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { imageFormatOf, messageOf } from '@meshwire/dataflow';
import { FileAccess } from '@meshwire/engine';
import { Controller, Get, Put, Query, Req } from '@nestjs/common';
import type { Request } from 'express';
import * as z from 'zod';
import { refusing } from '../files/refusing.js';
import { checkWritable } from '../headless/save-file.js';
import { imagePaths, type ImagePlace, saveImages } from '../headless/save-images.js';
import { checked, Refusal } from '../refusal.js';
import { Settings } from '../settings.js';
import { pathSchema } from './files-controller.js';

const flag = z.stringbool().default(false);
const placeSchema = z.object({ path: pathSchema, family: flag, stereo: flag });
const uploadSchema = z.object({ replace: flag, leftBytes: z.coerce.number().int().min(1).optional() });

export const isImageUpload = ({ method, url }: { method?: string; url?: string }): boolean =>
  method === 'PUT' && /^\/api\/images\b/i.test(url ?? '');

const asRefusal = (error: unknown) => Promise.reject(error instanceof Refusal ? error : new Refusal(messageOf(error)));

/** Puts images that the editor has drawn into a folder under the roots. */
@Controller('api/images')
export class ImagesController {
  constructor(
    private readonly files: FileAccess,
    private readonly settings: Settings,
  ) {}

  /** Asked before the picture is drawn. Gives the files that saving would replace. */
  @Get('replaced')
  async replaced(@Query() query: unknown): Promise<string[]> {
    const place = await this.placeOf(query);
    return place.family ? [] : imagePaths(place).filter((path) => existsSync(path));
  }

  /** The body is the file. For a stereo pair it is both, and the first `leftBytes` are the left one. */
  @Put()
  async save(@Query() query: unknown, @Req() request: Request): Promise<string[]> {
    const place = await this.placeOf(query);
    const { replace, leftBytes } = checked(uploadSchema, query, 'image');
    const [existing] = replace ? [] : await this.replaced(query);
    if (existing) throw new Refusal(`"${existing}" exists already.`, 409);
    const pieces = request.iterator({ destroyOnReturn: false }) as AsyncIterator<Uint8Array, undefined>;
    let held: Uint8Array | undefined;
    return saveImages(place, async (file, eye) => {
      const wanted = eye === 'left' ? (leftBytes ?? 0) : Infinity;
      let written = 0;
      while (written < wanted && (held ??= (await pieces.next()).value)) {
        const part = held.subarray(0, Math.min(held.length, wanted - written));
        await file.write(part);
        written += part.length;
        held = part.length < held.length ? held.subarray(part.length) : undefined;
      }
      if (written === 0) throw new Refusal('The image is empty.');
    }).catch(asRefusal);
  }

  private async placeOf(query: unknown): Promise<ImagePlace> {
    const { path, family, stereo } = checked(placeSchema, query, 'place for the image');
    if (!imageFormatOf(path)) throw new Refusal(`"${path}" is not the name of an image.`);
    const eyes: ImagePlace['eyes'] = stereo ? ['left', 'right'] : [undefined];
    const place = { path: resolve(this.settings.startFolder, path), family, eyes };
    for (const one of imagePaths(place)) {
      await refusing(this.files.check(one));
      await checkWritable(one, { replacing: !family }).catch(asRefusal);
    }
    return place;
  }
}
