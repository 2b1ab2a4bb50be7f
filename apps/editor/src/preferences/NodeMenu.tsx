import { type GraphNode, jsonEqual, type NodeDescription } from '@meshwire/dataflow';
import { BookmarkCheck, BookmarkX, CircleHelp, Ellipsis, Eye, EyeOff, Table2 } from 'lucide-react';
import { showPanel } from '../dock/layout.js';
import { openHelp } from '../help/open.js';
import { inform } from '../state/output.js';
import { usePreferences } from '../state/preferences.js';
import { IconButton } from '../ui/buttons.js';
import { labelOf } from '../ui/format.js';
import { Menu, MenuItem, MenuSeparator } from '../ui/menu.js';
import { defaultsFrom, savedDefaults, setHidden, setNodeDefaults } from './node-types.js';

interface NodeMenuProps {
  node: GraphNode;
  description: NodeDescription;
}

function makeDefault({ node, description: { type, title } }: NodeMenuProps): void {
  const params = defaultsFrom(node);
  const names = (list: string[]) => list.map((name) => labelOf(name).toLowerCase()).join(', ');
  const kept = names(Object.keys(params));
  const left = names(Object.keys(node.params ?? {}).filter((name) => !Object.hasOwn(params, name)));
  setNodeDefaults(type, params);
  inform(
    `New ${title} nodes start with ${kept ? `this node's ${kept}` : 'the built-in settings'}.` +
      (left && ` Left out, as belonging to this graph or its data: ${left}.`),
  );
}

function Items({ node, description }: NodeMenuProps) {
  const { type, title, outputs } = description;
  const preferences = usePreferences();
  const saved = savedDefaults(type, preferences);
  const isHidden = preferences.hiddenTypes.includes(type);
  return (
    <>
      {outputs.some((output) => output.type === 'data' || output.type === 'plot') && (
        <>
          <MenuItem onSelect={() => showPanel('values')}>
            <Table2 />
            Table of values
          </MenuItem>
          <MenuSeparator />
        </>
      )}
      <MenuItem onSelect={() => makeDefault({ node, description })}>
        <BookmarkCheck style={{ color: jsonEqual(saved, defaultsFrom(node)) ? 'var(--good)' : undefined }} />
        Make default
      </MenuItem>
      {saved && (
        <MenuItem onSelect={() => setNodeDefaults(type)}>
          <BookmarkX />
          Forget my defaults
        </MenuItem>
      )}
      <MenuItem onSelect={() => setHidden(type, !isHidden)}>
        {isHidden ? <Eye /> : <EyeOff />}
        {isHidden ? `Show ${title} in` : `Hide ${title} from`} the palette
      </MenuItem>
    </>
  );
}

/** What can be done with a node's type. */
export function NodeMenu(props: NodeMenuProps) {
  const { type, title } = props.description;
  return (
    <>
      <IconButton label={`Help on ${title}`} icon={CircleHelp} shortcut="F1" onClick={() => openHelp(type)} />
      <Menu trigger={<IconButton label="More for this node" icon={Ellipsis} />}>
        <Items {...props} />
      </Menu>
    </>
  );
}
