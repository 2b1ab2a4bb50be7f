import type { Json } from '../json.js';

/** What a wire carries. A `value` output feeds parameters, through `$from`. */
export type SocketType = 'data' | 'plot' | 'annotation' | 'light' | 'link' | 'value';

export type NodeCategory =
  'source' | 'operator' | 'plot' | 'query' | 'value' | 'window' | 'annotation' | 'export' | 'group';

export interface OutputSocket {
  name: string;
  type: SocketType;
  /** A group's socket that leads nowhere yet takes a wire of any type. */
  any?: boolean;
}

export interface InputSocket extends OutputSocket {
  /** Takes any number of wires, none included. */
  many?: boolean;
  optional?: boolean;
}

/** What a parameter means, where its type does not tell. It picks the form control and the way to interpolate. */
export type Widget =
  /** A file. A relative one starts at the graph's folder. */
  | 'path'
  /** One of the names that the node's status lists under `choices`. */
  | 'choice'
  /** One of a database's time states. */
  | 'state'
  /** A variable of the input, of one of `kinds`. */
  | 'variable'
  /** A position, usually within the input's bounds. */
  | 'point'
  | 'direction'
  /** A value of the variable that the node's `variable` parameter names. */
  | 'level'
  /** `#rrggbb`. */
  | 'color'
  | 'colorTable'
  /** A window's camera, which the window itself edits. */
  | 'view';

/** The keys that a parameter's `.meta()` adds to its JSON Schema. */
export interface ParamMeta {
  widget?: Widget;
  kinds?: string[];
  /** For a `colorTable`: by name, a few colours that show what each looks like. */
  swatches?: Record<string, string[]>;
  /** The heading of the form's section. Without one it is at the top. */
  section?: string;
  /** The form shows it only while each named sibling has one of the listed values. */
  when?: Record<string, Json[]>;
}

/** The part of JSON Schema that parameters use. */
export interface ParamSchema extends ParamMeta {
  type?: 'object' | 'array' | 'string' | 'number' | 'integer' | 'boolean' | 'null';
  title?: string;
  description?: string;
  default?: Json;
  enum?: Json[];
  const?: Json;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  properties?: Record<string, ParamSchema>;
  required?: string[];
  items?: ParamSchema;
  prefixItems?: ParamSchema[];
  minItems?: number;
  maxItems?: number;
  anyOf?: ParamSchema[];
}

/** A node type as plain data: all that the editor and the compiler know of it. */
export interface NodeDescription {
  type: string;
  title: string;
  category: NodeCategory;
  summary: string;
  /** Other names that a search finds it by. */
  aliases: string[];
  inputs: InputSocket[];
  outputs: OutputSocket[];
  params: ParamSchema;
}

export type Catalogue = ReadonlyMap<string, NodeDescription>;

export const catalogueOf = (descriptions: readonly NodeDescription[]): Catalogue =>
  new Map(descriptions.map((description) => [description.type, description]));
