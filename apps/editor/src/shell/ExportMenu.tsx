import { ChevronDown } from 'lucide-react';
import { type Command, commands, isEnabled } from '../commands/registry.js';
import { shortcutLabel } from '../commands/shortcuts.js';
import { ImageDialog } from '../images/ImageDialog.js';
import { useImageDialog } from '../images/state.js';
import { Button } from '../ui/buttons.js';
import { Menu, MenuItem, MenuSeparator } from '../ui/menu.js';
import { Faint, Line } from '../ui/text.js';

function Item({ command }: { command: Command }) {
  const enabled = isEnabled(command);
  return (
    <MenuItem disabled={!enabled} style={{ opacity: enabled ? undefined : 0.38 }} onSelect={() => command.run()}>
      <command.icon />
      <Line>{command.title}</Line>
      <Faint aria-hidden>{shortcutLabel(command)}</Faint>
    </MenuItem>
  );
}

export function ExportMenu() {
  const { windows } = useImageDialog();
  return (
    <>
      <Menu
        trigger={
          <Button>
            Export
            <ChevronDown />
          </Button>
        }
      >
        <Item command={commands.saveImage} />
        <Item command={commands.copyImage} />
        <Item command={commands.printImage} />
        <MenuSeparator />
        <Item command={commands.exportMovie} />
      </Menu>
      {windows && <ImageDialog windows={windows} />}
    </>
  );
}
