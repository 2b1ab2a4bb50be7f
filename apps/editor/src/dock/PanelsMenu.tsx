import { PanelsTopLeft } from 'lucide-react';
import { commands } from '../commands/registry.js';
import { IconButton } from '../ui/buttons.js';
import { Menu, MenuCheck, MenuItem, MenuSeparator } from '../ui/menu.js';
import { Line } from '../ui/text.js';
import { closePanel, showPanel, useDock } from './layout.js';
import { type PanelId, PANELS } from './panels.js';

export function PanelsMenu() {
  const open = useDock((dock) => dock.open);
  return (
    <Menu trigger={<IconButton label="Panels" icon={PanelsTopLeft} />}>
      {[...PANELS].map(([id, { title }]) => (
        <MenuCheck key={id} on={open.includes(id)} onChange={(on) => (on ? showPanel : closePanel)(id as PanelId)}>
          <Line>{title}</Line>
        </MenuCheck>
      ))}
      <MenuSeparator />
      <MenuItem onSelect={commands.resetLayout.run}>{commands.resetLayout.title}</MenuItem>
    </Menu>
  );
}
