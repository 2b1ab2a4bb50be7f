import { basename } from 'node:path';

/** Of a file that the user asks for by name. No data format is JSON, so the short extension will do. */
export const isGraphFile = (path: string): boolean => path.toLowerCase().endsWith('.json');

export const isSeriesPattern = (path: string): boolean => basename(path).includes('*');
