import type { DockviewApi } from 'dockview-react';

/** The id of the panel that holds the graph and the enlarged windows, and of its group. */
export const WORK = 'work';

type Size = { width: number; height?: undefined } | { height: number; width?: undefined };

export const SIZES = { left: { width: 224 }, right: { width: 300 }, below: { height: 240 } } satisfies Record<
  string,
  Size
>;

/** By group, how far it reaches from the work area. */
function depths(api: DockviewApi): Map<string, Size> {
  const work = api.getPanel(WORK)?.group.element.getBoundingClientRect();
  const sizes = new Map<string, Size>();
  for (const { id, element, width, height } of api.groups) {
    if (!work || id === WORK) continue;
    const { top, bottom } = element.getBoundingClientRect();
    sizes.set(id, top >= work.bottom - 1 || bottom <= work.top + 1 ? { height } : { width });
  }
  return sizes;
}

/** Dockview shares out the room evenly when a group comes or goes. Here the work area alone gives and takes it. */
export function keepSizes(api: DockviewApi): void {
  // The grid honours a priority, but a group has no option that sets it.
  api.onDidAddGroup((group) => group.id === WORK && Object.defineProperty(group, 'priority', { value: 'high' }));
  let before = new Map<string, Size>();
  api.onWillMutateLayout(() => (before = depths(api)));
  api.onDidMutateLayout(({ kind }) => {
    if (kind === 'load' || kind === 'clear') return;
    const kept: [string, Size][] = [];
    for (const [id, { width }] of depths(api)) {
      const old = before.get(id);
      if (old && (old.width === undefined) === (width === undefined)) kept.push([id, old]);
      else api.getGroup(id)?.api.setSize(width === undefined ? SIZES.below : SIZES.right);
    }
    for (const [id, size] of kept) api.getGroup(id)?.api.setSize(size);
  });
}
