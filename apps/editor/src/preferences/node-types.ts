import type { GraphNode, JsonObject, NodeDescription } from '@meshwire/dataflow';
import { useCatalogue } from '../state/graph.js';
import { usePreferences } from '../state/preferences.js';
import { portableParams } from './portable.js';

export const defaultsFrom = ({ type, params = {} }: GraphNode): JsonObject =>
  portableParams(params, useCatalogue.getState().get(type)?.params ?? {});

/** With no settings, the type has its built-in defaults again. */
export function setNodeDefaults(type: string, params: JsonObject = {}): void {
  const others = usePreferences.getState().nodeDefaults.filter((entry) => entry.type !== type);
  usePreferences.setState({ nodeDefaults: Object.keys(params).length > 0 ? [...others, { type, params }] : others });
}

export const savedDefaults = (type: string, { nodeDefaults } = usePreferences.getState()): JsonObject | undefined =>
  nodeDefaults.find((entry) => entry.type === type)?.params;

/** The user's defaults are written into the new node, so that the graph means the same to everybody. */
export function startingParams(type: string, given?: JsonObject): JsonObject | undefined {
  const params = { ...defaultsFrom({ type, params: savedDefaults(type) }), ...given };
  return Object.keys(params).length > 0 ? params : undefined;
}

export function setHidden(type: string, isHidden: boolean): void {
  const others = usePreferences.getState().hiddenTypes.filter((other) => other !== type);
  usePreferences.setState({ hiddenTypes: isHidden ? [...others, type] : others });
}

/** The node types that palettes and searches offer. */
export const offeredTypes = (hidden = usePreferences.getState().hiddenTypes): NodeDescription[] =>
  [...useCatalogue.getState().values()].filter(({ type }) => !hidden.includes(type));
