import type { GraphListing } from '@meshwire/dataflow';
import { ChevronDown } from 'lucide-react';
import { useEffect, useState } from 'react';
import { switchToGraph, UNTITLED } from '../actions/graphs.js';
import { type Command, commands } from '../commands/registry.js';
import { shortcutLabel } from '../commands/shortcuts.js';
import { fetchGraphs } from '../server/api.js';
import { useDocument } from '../state/graph.js';
import { notifyOf } from '../state/output.js';
import { IconButton } from '../ui/buttons.js';
import { Menu, MenuChoice, MenuChoices, MenuItem, MenuSeparator } from '../ui/menu.js';
import { Faint, Line } from '../ui/text.js';

const DATE = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' });

/** The home page has the others. */
const MOST_LISTED = 6;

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
      {graphs.slice(0, MOST_LISTED).map(({ id, name, changed }) => (
        <MenuChoice key={id} value={id}>
          <Line>{name || UNTITLED}</Line>
          <Faint>{DATE.format(new Date(changed))}</Faint>
        </MenuChoice>
      ))}
    </MenuChoices>
  );
}

const itemOf = (command: Command) => (
  <MenuItem key={command.title} onSelect={() => command.run()}>
    <command.icon />
    <Line>{command.title}</Line>
    <Faint aria-hidden>{shortcutLabel(command)}</Faint>
  </MenuItem>
);

export function GraphMenu() {
  return (
    <Menu trigger={<IconButton label="Graphs" icon={ChevronDown} />}>
      {[commands.newGraph, commands.openGraph, commands.home].map(itemOf)}
      <MenuSeparator />
      {[commands.save, commands.saveAs, commands.download, commands.versions].map(itemOf)}
      <MenuSeparator />
      {[commands.saveTemplate, commands.templates].map(itemOf)}
      <MenuSeparator />
      <StoredGraphs />
    </Menu>
  );
}
