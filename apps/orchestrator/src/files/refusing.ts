import { messageOf } from '@meshwire/dataflow';
import { OutsideRootsError } from '@meshwire/engine';
import { Refusal } from '../refusal.js';

/** Turns a failure of `FileAccess`, which is in words for the user already, into a refusal. */
export async function refusing<T>(work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    throw new Refusal(messageOf(error), error instanceof OutsideRootsError ? 403 : 404);
  }
}
