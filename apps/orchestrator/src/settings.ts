/** The largest request, socket message, graph file or stored graph. */
export const MAX_MESSAGE_BYTES = 16 << 20;

export const MAX_MESSAGE_SIZE = `${MAX_MESSAGE_BYTES >> 20} MB`;

/** What one run of the server is set to. It is a class so that Nest can inject it. */
export abstract class Settings {
  /** The folder of saved state. */
  abstract readonly home: string;
  abstract readonly samplesFolder: string;
  /** Where dropped files are kept. */
  abstract readonly uploadsFolder: string;
  /** The folders that may be read, the samples and uploads included. */
  abstract readonly roots: readonly string[];
  /** Where the file browser starts, and where the relative paths of a new graph do. */
  abstract readonly startFolder: string;
  /** The built editor. */
  abstract readonly editorFolder: string;
  /** Differs between builds of the engine. */
  abstract readonly build: string;
}
