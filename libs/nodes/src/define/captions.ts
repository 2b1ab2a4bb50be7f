import { brief } from '@meshwire/dataflow';

export { brief };

export const briefTuple = (values: readonly number[]): string => `(${values.map(brief).join(', ')})`;
