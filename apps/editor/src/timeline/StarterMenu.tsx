import { getAt, type GraphNode, titleOf } from '@meshwire/dataflow';
import { MoveHorizontal, Sparkles } from 'lucide-react';
import { timelineCommands } from '../commands/timeline.js';
import { sectionsOf } from '../inspector/schemas.js';
import { currentDocument, useCatalogue } from '../state/graph.js';
import { OutlinedButton } from '../ui/buttons.js';
import { labelOf } from '../ui/format.js';
import { Menu, MenuItem, MenuSeparator } from '../ui/menu.js';
import { Faint } from '../ui/text.js';
import { chosenNodes, sweep, sweepOf } from './starters.js';
import { pathOf } from './tracks.js';

function Sweeps() {
  const catalogue = useCatalogue();
  const id = chosenNodes().at(0);
  if (id === undefined)
    return <Faint style={{ display: 'block', padding: '4px 8px' }}>Select a node to sweep one of its parameters</Faint>;
  const node = getAt(currentDocument(), pathOf(id)) as unknown as GraphNode;
  const shown = sectionsOf(catalogue.get(node.type)?.params ?? {}, node.params ?? {}).flatMap(([, names]) => names);
  const names = shown.filter((name) => sweepOf(id, name));
  if (names.length === 0)
    return (
      <Faint style={{ display: 'block', padding: '4px 8px' }}>{titleOf(node, catalogue)} has nothing to sweep</Faint>
    );
  return names.map((name) => (
    <MenuItem key={name} onSelect={() => sweep(id, name)}>
      <MoveHorizontal />
      Sweep {labelOf(name).toLowerCase()} of {titleOf(node, catalogue)}
    </MenuItem>
  ));
}

/** Whole animations in one click. They make ordinary keys. */
export function StarterMenu() {
  const { orbit, playAllStates, fadeIn } = timelineCommands;
  return (
    <Menu
      trigger={
        <OutlinedButton>
          <Sparkles />
          Animate
        </OutlinedButton>
      }
    >
      {[orbit, playAllStates, fadeIn].map(({ title, icon: Icon, run }) => (
        <MenuItem key={title} onSelect={run}>
          <Icon />
          {title}
        </MenuItem>
      ))}
      <MenuSeparator />
      <Sweeps />
    </Menu>
  );
}
