import {
  changesBetween,
  type Edit,
  formatDocument,
  GRAPH_EXTENSION,
  type GraphDocument,
  messageOf,
  parseDocument,
  type Template,
  type TemplateChange,
} from '@meshwire/dataflow';
import { currentDocument, documentStore, useCatalogue } from '../state/graph.js';
import { notify, notifyOf } from '../state/output.js';
import { deleteTemplate, fetchFit, fetchTemplates, patchTemplate, postTemplate } from './api.js';
import { useTemplates } from './store.js';
import { drawThumbnail } from './thumbnail.js';

const update = (change: (templates: Template[]) => Template[]) =>
  useTemplates.setState(({ templates = [] }) => ({ templates: change(templates) }));

export async function changeTemplate(id: string, change: TemplateChange): Promise<void> {
  const changed = await patchTemplate(id, change);
  update((templates) => templates.map((one) => (one.id === id ? changed : one)));
}

const attempted = new Set<string>();

/** Draws the thumbnails that are missing, one at a time. A template whose data is not here stays without. */
async function drawMissing(): Promise<void> {
  const { templates = [] } = useTemplates.getState();
  const missing = templates.filter(({ id, document }) => !document.template?.thumbnail && !attempted.has(id));
  for (const { id } of missing) attempted.add(id);
  for (const { id, document } of missing) {
    const { scene } = await fetchFit({ document, sameData: true });
    const isStillThere = () => useTemplates.getState().templates?.some((one) => one.id === id);
    const thumbnail = scene && (await drawThumbnail(scene));
    if (thumbnail && isStillThere()) await changeTemplate(id, { thumbnail });
  }
}

export function loadTemplates(): void {
  fetchTemplates()
    .then((templates) => update(() => templates))
    .then(drawMissing)
    .catch(notifyOf);
}

export async function addTemplate(document: GraphDocument): Promise<void> {
  await postTemplate(document);
  loadTemplates();
}

export async function removeTemplate(id: string): Promise<void> {
  await deleteTemplate(id);
  update((templates) => templates.filter((one) => one.id !== id));
}

export async function importTemplate(file: File): Promise<void> {
  try {
    const imported = parseDocument(new Uint8Array(await file.arrayBuffer()));
    await addTemplate({ name: file.name.replace(/(\.meshwire)?\.json$/, ''), ...imported });
  } catch (error) {
    notify(`Cannot import "${file.name}". ${messageOf(error)}`);
  }
}

export function exportTemplate(template: Template): void {
  const file = new Blob([formatDocument(template.document, useCatalogue.getState())], { type: 'application/json' });
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = (template.document.name ?? 'Template') + GRAPH_EXTENSION;
  link.click();
  URL.revokeObjectURL(link.href);
}

/** Gives a graph that came from a template another file, and suits the rest to it within the same step. */
export async function changeFile(edit: Edit): Promise<void> {
  const mergeKey = crypto.randomUUID();
  const stored = documentStore.edit(edit, { mergeKey });
  const document = currentDocument();
  if (!document.template || !(await stored)) return;
  try {
    const fitted = await fetchFit({ document, directory: documentStore.state.getState().directory });
    if (changesBetween(document, currentDocument()).length > 0) return;
    void documentStore.edit({ label: edit.label, changes: changesBetween(document, fitted.document) }, { mergeKey });
    const replaced = fitted.missing.flatMap(({ name, choices }) =>
      choices.slice(0, 1).map((nearest) => `This data has no "${name}", so "${nearest.name}" is shown.`),
    );
    const notes = [...replaced, ...fitted.adjustments];
    if (notes.length > 0) notify(notes.join(' '));
  } catch (error) {
    notifyOf(error);
  }
}
