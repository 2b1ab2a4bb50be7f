import type { GraphNode } from '../document/document.js';
import type { DataSummary } from '../messages/engine.js';

/** The plot that newly opened data arrives with, not yet wired. Data that could not be read has no summary. */
export function fittingPlot(data: Pick<DataSummary, 'variables'> | undefined): GraphNode {
  const first = (wanted: string) => data?.variables.find(({ kind }) => kind === wanted);
  const variable = first('scalar') ?? first('vector');
  return variable ? { type: 'plot.pseudocolor', params: { variable: variable.name } } : { type: 'plot.mesh' };
}
