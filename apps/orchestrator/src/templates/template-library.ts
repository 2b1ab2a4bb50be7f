import { randomUUID } from 'node:crypto';
import { type GraphDocument, jsonEqual, type Template, type TemplateChange, toDocument } from '@meshwire/dataflow';
import { Injectable } from '@nestjs/common';
import { Samples } from '../files/samples.js';
import { Refusal } from '../refusal.js';
import { Settings } from '../settings.js';
import { GraphStore } from '../store/graph-store.js';
import { TemplateRow } from '../store/template-row.js';
import { BUILT_IN_PREFIX, builtInTemplates } from './built-in.js';

function changed(document: GraphDocument, { thumbnail, ...text }: TemplateChange): GraphDocument {
  return { ...document, ...text, ...(thumbnail && { template: { ...document.template, thumbnail } }) };
}

/** The saved templates and the built-in ones. */
@Injectable()
export class TemplateLibrary {
  constructor(
    private readonly store: GraphStore,
    private readonly samples: Samples,
    private readonly settings: Settings,
  ) {}

  async list(): Promise<Template[]> {
    const { samplesFolder } = this.settings;
    await this.samples.provideFor(samplesFolder);
    const rows = await this.store.read((manager) => manager.find(TemplateRow, { order: { created: 'DESC' } }));
    const stored = rows.map(({ id, document }) => ({ id, builtIn: false, document: toDocument(JSON.parse(document)) }));
    const builtIn = builtInTemplates(samplesFolder).map((template) => {
      const copy = stored.find(({ id }) => id === template.id)?.document;
      const pictured = changed(template.document, { thumbnail: copy?.template?.thumbnail });
      // A thumbnail that was drawn for another release's template is drawn again.
      return jsonEqual(pictured, copy) ? { ...template, document: pictured } : template;
    });
    return [...stored.filter(({ id }) => !id.startsWith(BUILT_IN_PREFIX)), ...builtIn];
  }

  async add(document: GraphDocument): Promise<Template> {
    const template = { id: randomUUID(), builtIn: false, document: { ...document, name: document.name || 'Untitled' } };
    await this.put(template);
    return template;
  }

  async change(id: string, change: TemplateChange): Promise<Template> {
    const found = await this.find(id);
    if (found.builtIn && (change.name ?? change.description) !== undefined) {
      throw new Refusal('A built-in template cannot be renamed. Use it, and save the graph as your own.');
    }
    const template = { ...found, document: changed(found.document, change) };
    await this.put(template);
    return template;
  }

  async remove(id: string): Promise<void> {
    if ((await this.find(id)).builtIn) throw new Refusal('A built-in template cannot be deleted.');
    await this.store.write((manager) => manager.delete(TemplateRow, { id }));
  }

  private async find(id: string): Promise<Template> {
    const template = (await this.list()).find((one) => one.id === id);
    if (!template) throw new Refusal(`There is no template "${id}".`, 404);
    return template;
  }

  private put({ id, document }: Template): Promise<unknown> {
    return this.store.write(async (manager) => {
      const created = (await manager.findOneBy(TemplateRow, { id }))?.created ?? new Date().toISOString();
      await manager.save(TemplateRow, { id, created, document: JSON.stringify(document) });
    });
  }
}
