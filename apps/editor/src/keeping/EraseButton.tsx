import { Trash2 } from 'lucide-react';
import { IconButton } from '../ui/buttons.js';
import { Menu, MenuItem } from '../ui/menu.js';

/** For what has no way back, so it takes a second click. */
export function EraseButton({ name, onErase }: { name: string; onErase: () => void }) {
  return (
    <Menu trigger={<IconButton label={`Erase ${name}`} tip="Erase" icon={Trash2} />}>
      <MenuItem style={{ color: 'var(--danger)' }} onSelect={onErase}>
        Erase for good
      </MenuItem>
    </Menu>
  );
}
