import { ContextMenu } from 'radix-ui';
import { Fragment, type MouseEvent, type ReactElement, useRef } from 'react';
import { styled } from 'styled-components';
import { select, selectedNodes, selectedNotes } from '../actions/selection.js';
import { type Command, commands, isEnabled } from '../commands/registry.js';
import { shortcutLabel } from '../commands/shortcuts.js';
import { useWorkspace } from '../state/workspace.js';
import { floating, option } from '../ui/menu.js';
import { Faint, Line } from '../ui/text.js';
import { isBackground } from './rete-view.js';
import { viewport } from './viewport.js';

const Content = styled(ContextMenu.Content)`
  ${floating}
  min-width: 220px;
  max-height: var(--radix-context-menu-content-available-height);
  overflow-y: auto;
`;

const Item = styled(ContextMenu.Item)`
  ${option}

  svg {
    color: var(--text-muted);
  }
`;

const Separator = styled(ContextMenu.Separator)`
  margin: 4px -4px;
  border-top: 1px solid var(--line);
`;

/** For what is selected. Those that do not apply are left out. */
function sections(): Command[][] {
  const { addNode, addFrame } = commands;
  if (useWorkspace.getState().selectedWire) return [[addNode], [commands.delete]];
  if (selectedNodes().length + selectedNotes().length === 0) {
    return [
      [addNode, commands.addNote, addFrame, commands.paste],
      [commands.selectAll, commands.findNode, commands.arrange, commands.fit, commands.minimap],
      [commands.palette, commands.shortcuts],
    ];
  }
  return [
    [addNode, commands.wire, commands.unwire, commands.insert],
    [commands.rename, commands.colorNotes, commands.bypass, commands.hide, addFrame],
    [commands.group, commands.enterGroup, commands.ungroup],
    [commands.values, commands.help],
    [commands.cut, commands.copy, commands.duplicate],
    [commands.delete],
  ];
}

function Items({ onChoose }: { onChoose: (command: Command) => void }) {
  const shown = sections()
    .map((section) => section.filter(isEnabled))
    .filter((section) => section.length > 0);
  return shown.map((section, index) => (
    <Fragment key={index}>
      {index > 0 && <Separator />}
      {section.map((command) => (
        <Item key={command.title} aria-label={command.title} onSelect={() => onChoose(command)}>
          <command.icon />
          <Line>{command.title}</Line>
          <Faint>{shortcutLabel(command)}</Faint>
        </Item>
      ))}
    </Fragment>
  ));
}

/** The menu is for what was pressed. By keyboard, it is for the selection. */
function selectPressed(event: MouseEvent): void {
  const target = event.target as Element;
  // A picture has its own use for the right button.
  if (target.closest('[role=figure]')) return event.preventDefault();
  const { nodeId, note } = target.closest<HTMLElement>('[data-node-id], [data-note]')?.dataset ?? {};
  if (nodeId !== undefined && !selectedNodes().includes(nodeId)) select([nodeId]);
  else if (note !== undefined && !selectedNotes().includes(note)) select([], [note]);
  else if (event.button === 2 && isBackground(target)) select([]);
}

export function CanvasMenu({ children }: { children: ReactElement }) {
  const chosen = useRef<Command>(undefined);
  // Only once the menu has let go of the focus, since a command may open a search or a field.
  const onClosed = (event: Event) => {
    event.preventDefault();
    const command = chosen.current;
    chosen.current = undefined;
    if (command ?? document.activeElement === document.body) viewport.focus();
    command?.run();
    viewport.holdPointer(false);
  };
  return (
    <ContextMenu.Root modal={false} onOpenChange={(open) => open && viewport.holdPointer(true)}>
      <ContextMenu.Trigger asChild onContextMenu={selectPressed}>
        {children}
      </ContextMenu.Trigger>
      <ContextMenu.Portal>
        <Content aria-label="Canvas" collisionPadding={8} onCloseAutoFocus={onClosed}>
          <Items onChoose={(command) => (chosen.current = command)} />
        </Content>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  );
}
