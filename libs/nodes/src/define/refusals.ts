import type { Dataset } from '@meshwire/mesh';

/** A curve's y is a variable and not a position, so what moves or joins zones has no meaning for it. */
export function refuseCurve({ info }: Dataset): void {
  if (info.isCurve) throw new Error(`"${info.meshName}" is a curve, and a mesh is needed.`);
}

/** Refuses a parameter that names none of `count` things. */
export function refuseBeyond(name: string, value: number, count: number, things: string): void {
  if (value >= count)
    throw new Error(`The parameter "${name}" cannot be ${value}: the data has ${count} ${things}, counted from 0.`);
}
