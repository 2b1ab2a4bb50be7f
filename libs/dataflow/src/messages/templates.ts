import type { GraphDocument } from '../document/document.js';
import type { DataSummary, Evaluation, NodeFailure, VariableSummary } from './engine.js';

//   GET    /api/templates        Template[]: the saved ones, newest first, and then the built-in ones
//   POST   /api/templates        { document } → Template
//   PATCH  /api/templates/ID     TemplateChange → Template. Of a built-in one, only the thumbnail can change
//   DELETE /api/templates/ID
//   POST   /api/templates/fit    FitRequest → FitAnswer

export interface Template {
  id: string;
  builtIn: boolean;
  /** Its paths are absolute, where it was saved here. */
  document: GraphDocument;
}

export interface TemplateChange {
  name?: string;
  description?: string;
  thumbnail?: string;
}

export interface FitRequest {
  document: GraphDocument;
  /** Where its relative paths start. Left out, where those of a new graph do. */
  directory?: string;
  fixed?: string[][];
  within?: string;
  sameData?: boolean;
}

export interface MissingVariable {
  name: string;
  /** Where the document names it. */
  path: string[];
  /** The name by which `--set` reaches it. */
  setting: string;
  /** The data's variables of the same kind, the nearest name first. */
  choices: VariableSummary[];
}

export interface Fitted {
  /** It has the first choice in place of each missing variable. */
  document: GraphDocument;
  missing: MissingVariable[];
  /** What else was changed, in words. */
  adjustments: string[];
}

export interface FitAnswer extends Fitted {
  /** By qualified id, for the nodes that the parameters feed. */
  nodes: Record<string, Pick<Evaluation, 'resolved' | 'choices' | 'range'> & { input?: DataSummary }>;
  /** Of the first window. */
  scene?: object;
  failure?: NodeFailure;
}
