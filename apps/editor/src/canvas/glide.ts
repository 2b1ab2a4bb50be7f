import { type Graph, own } from '@meshwire/dataflow';
import { useWorkspace } from '../state/workspace.js';
import { viewport } from './viewport.js';

const MILLISECONDS = 280;

/** Shows nodes and notes on their way from one layout to the next, which is already stored, and fits the view as they go. */
export function glide(before: Graph, after: Graph): void {
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) return viewport.fit();
  const towardsFit = viewport.wayToFit();
  const start = performance.now();
  const { scope } = useWorkspace.getState();
  let shown = useWorkspace.getState().moving;

  const step = () => {
    // A drag has taken over.
    if (useWorkspace.getState().moving !== shown) return useWorkspace.setState({ movingNotes: new Map() });
    const time = (performance.now() - start) / MILLISECONDS;
    if (time >= 1 || useWorkspace.getState().scope !== scope) {
      useWorkspace.setState({ moving: new Map(), movingNotes: new Map() });
      return viewport.fit();
    }
    const share = 1 - (1 - time) ** 3;
    const between = <T extends number[]>(from: T | undefined, to: T) =>
      to.map((end, index) => end + ((from?.[index] ?? end) - end) * (1 - share)) as T;
    shown = new Map(Object.entries(after.layout ?? {}).map(([id, to]) => [id, between(own(before.layout, id), to)]));
    const movingNotes = new Map(
      Object.entries(after.notes ?? {}).map(([id, { box }]) => [id, between(own(before.notes, id)?.box, box)]),
    );
    useWorkspace.setState({ moving: shown, movingNotes });
    towardsFit(share);
    requestAnimationFrame(step);
  };
  step();
}
