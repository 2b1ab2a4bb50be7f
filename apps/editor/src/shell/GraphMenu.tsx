import type { GraphListing } from '@meshwire/dataflow';
import { ChevronDown } from 'lucide-react';
import { useEffect, useState } from 'react';
import { switchToGraph, UNTITLED } from '../actions/graphs.js';
import { commands } from '../commands/registry.js';
import { fetchGraphs } from '../server/api.js';
import { useDocument } from '../state/graph.js';
import { notifyOf } from '../state/output.js';
import { IconButton } from '../ui/buttons.js';
import { Menu, MenuChoice, MenuChoices, MenuItem, MenuSeparator } from '../ui/menu.js';
import { Faint, Line } from '../ui/text.js';

const DATE = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' });

function StoredGraphs() {
  const [graphs, setGraphs] = useState<GraphListing[]>([]);
  const current = useDocument(({ id }) => id);
  useEffect(() => void fetchGraphs().then(setGraphs, notifyOf), []);
  return (
    <MenuChoices
      aria-label="Stored graphs"
      value={current}
      onValueChange={(id) => id !== current && void switchToGraph(id)}
    >
      {graphs.map(({ id, name, changed }) => (
        <MenuChoice key={id} value={id}>
          <Line>{name || UNTITLED}</Line>
          <Faint>{DATE.format(new Date(changed))}</Faint>
        </MenuChoice>
      ))}
    </MenuChoices>
  );
}

export function GraphMenu() {
  return (
    <Menu trigger={<IconButton label="Graphs" icon={ChevronDown} />}>
      {[commands.newGraph, commands.download].map(({ title, icon: Icon, run }) => (
        <MenuItem key={title} onSelect={() => run()}>
          <Icon />
          {title}
        </MenuItem>
      ))}
      <MenuSeparator />
      <StoredGraphs />
    </Menu>
  );
}
