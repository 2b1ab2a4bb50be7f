import { changesBetween, fitTemplate, type GraphDocument, mapPaths, type MissingVariable } from '@meshwire/dataflow';
import { tell } from './command.js';
import { catalogue, withEngine } from './engine.js';

const MOST_LISTED = 12;

function pathsOf(document: GraphDocument): string {
  const paths: string[] = [];
  mapPaths(document, catalogue, (path) => (paths.push(path), path));
  return JSON.stringify(paths);
}

function advice({ name, setting, choices }: MissingVariable): string {
  if (choices.length === 0) return `This data has no "${name}", and no variable that could take its place.`;
  const listed = choices.slice(0, MOST_LISTED).map((choice) => `"${choice.name}"`);
  const rest = choices.length > MOST_LISTED ? ` and ${choices.length - MOST_LISTED} more` : '';
  return `This data has no "${name}". It has ${listed.join(', ')}${rest}. For the nearest, add --set ${setting}=${choices[0].name}`;
}

interface OtherDataOptions {
  directory: string;
  frame?: number;
  threads?: number;
  /** The output is numbers, which nobody looks over as they do a picture: nothing is moved. */
  asWritten?: boolean;
}

/** A saved template, suited to the file that `--set` gave it. No variable is ever chosen for the user. */
export async function suitToData(
  saved: GraphDocument,
  set: GraphDocument,
  { threads, asWritten, ...where }: OtherDataOptions,
): Promise<GraphDocument> {
  if (!saved.template || pathsOf(saved) === pathsOf(set)) return set;
  const fixed = changesBetween(saved, set).map(({ path }) => path);
  const { document, missing, adjustments } = await withEngine(threads, (engine) =>
    fitTemplate(set, { ...where, catalogue, engine, fixed, sameData: asWritten }),
  );
  for (const warning of missing.length > 0 ? missing.map(advice) : adjustments) tell(`Warning: ${warning}`);
  return missing.length > 0 ? set : document;
}
