import type { ByteSource, GraphDocument } from '@meshwire/dataflow';

/** A kind of file that `meshwire import` makes a graph of. */
export interface Importer {
  /** With its article, for the message about a file that no importer takes. */
  title: string;
  accepts(contents: ByteSource, path: string): Promise<boolean>;
  /** Relative paths in the result start at the imported file's folder. It throws a `GraphError` for a bad file. */
  read(contents: ByteSource, path: string): Promise<GraphDocument>;
}
