import { type Change, type HistoryState, jsonEqual } from '@meshwire/dataflow';

export const MOST_STEPS = 500;

/** One step of the undo history. Those that are done come first, and then those that are undone. */
export interface Step {
  position: number;
  label: string;
  /** What takes the step back, or does it again where it is undone. */
  changes: Change[];
  undone: boolean;
  mergeKey: string | null;
}

export type Direction = keyof HistoryState;

export function nextStep(steps: readonly Step[], direction: Direction): Step | undefined {
  return direction === 'undo' ? steps.findLast(({ undone }) => !undone) : steps.find(({ undone }) => undone);
}

export function historyState(steps: readonly Step[]): HistoryState {
  return { undo: nextStep(steps, 'undo')?.label, redo: nextStep(steps, 'redo')?.label };
}

/** The history after an edit, which `inverse` takes back. */
export function withEdit(steps: readonly Step[], label: string, inverse: Change[], mergeKey?: string): Step[] {
  const last = steps.at(-1);
  if (last && last.mergeKey === mergeKey) {
    // A long run of edits to one value needs only the first way back.
    const isCovered = inverse.every(({ path }, index) => jsonEqual(path, last.changes[index]?.path));
    return steps.with(-1, { ...last, label, changes: isCovered ? last.changes : [...inverse, ...last.changes] });
  }
  const position = (last?.position ?? 0) + 1;
  const step = { position, label, changes: inverse, undone: false, mergeKey: mergeKey ?? null };
  return [...steps.filter(({ undone }) => !undone), step].slice(-MOST_STEPS);
}

/** The history after a step was undone or redone, which `inverse` takes back. Nothing merges into it after that. */
export function withCrossed(steps: readonly Step[], step: Step, inverse: Change[]): Step[] {
  return steps.with(steps.indexOf(step), { ...step, changes: inverse, undone: !step.undone, mergeKey: null });
}
