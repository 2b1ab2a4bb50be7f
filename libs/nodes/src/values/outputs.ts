import type { OutputSocket } from '@meshwire/dataflow';

export const valueOutputs = (...names: string[]): OutputSocket[] => names.map((name) => ({ name, type: 'value' }));
