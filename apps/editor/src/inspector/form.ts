import type { DataSummary, Json, NodeStatus, ParamSchema } from '@meshwire/dataflow';
import { createContext, useContext } from 'react';
import { documentStore } from '../state/graph.js';
import { roundToStep, stepFor } from '../ui/numbers.js';

/** One parameter, or a part of one. */
export interface FieldProps {
  schema: ParamSchema;
  /** From the node's `params`, as in a track's name. */
  path: string[];
  label: string;
  /** Shown in place of the label, for an entry of a list. */
  ordinal?: number;
  /** The row above has its label already, as that of a union does. */
  isBare?: boolean;
  /** Undefined where it is left out. */
  value: Json | undefined;
  /** What applies while it is left out: its default, or what the data gave. */
  fallback: Json | undefined;
  /** It may be left out. */
  optional: boolean;
  onChange: (value: Json | undefined) => void;
  onPreview: (value: Json) => void;
}

/** What the controls know of the node's data. */
export interface FormData {
  /** The node whose parameters can be wired. */
  nodeId?: string;
  status?: NodeStatus;
  /** What comes in, or a source's own data. */
  input?: DataSummary;
}

export const FormDataContext = createContext<FormData>({});

export const useFormData = () => useContext(FormDataContext);

export const cancelPreview = () => documentStore.preview([]);

function middle(least: number, most: number): number {
  return most > least ? roundToStep((least + most) / 2, stepFor(0, most - least) / 10) : least;
}

/** For `initialValue`: the centre of the bounds, the middle of the range, a variable that fits. */
export function useSuggestions(): (schema: ParamSchema) => Json | undefined {
  const { status, input } = useFormData();
  return ({ widget, kinds }) => {
    const bounds = input?.bounds;
    if (widget === 'point') return bounds?.min.map((least, axis) => middle(least, bounds.max[axis]));
    if (widget === 'level') return status?.range && middle(...status.range);
    if (widget === 'variable') return input?.variables.find(({ kind }) => !kinds?.length || kinds.includes(kind))?.name;
    return undefined;
  };
}
