import { ChevronLeft, ChevronRight, Diamond, MoveHorizontal, Trash2 } from 'lucide-react';
import { ContextMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { styled } from 'styled-components';
import { Field } from '../inspector/Field.js';
import { type FieldProps, useFormData } from '../inspector/form.js';
import { referenceIn } from '../inspector/schemas.js';
import { useDocument } from '../state/graph.js';
import { IconButton } from '../ui/buttons.js';
import { floating, option } from '../ui/menu.js';
import { keyChanges, type KeyState, keyStateOf, removeAnimation, storeAsKey, takesKeys, toggleKey } from './keying.js';
import { goToFrame, nearestKey, pause } from './playback.js';
import { sweep, sweepOf } from './starters.js';
import { paramAtPlayhead, previewTimeline, tracksWithin } from './tracks.js';

/** The fields take the key's colour, so that what is animated stands out. */
const Keyed = styled.div`
  --key: var(--text-faint);
  --label-width: 80px;
  position: relative;
  padding-left: 10px;

  &[data-key='between'] {
    --key: var(--green);
  }
  &[data-key='on'] {
    --key: var(--amber);
  }
  &:not([data-key='none']) {
    --field: color-mix(in srgb, var(--key) 16%, var(--panel));
  }
  > button {
    position: absolute;
    top: 0;
    left: -10px;
    width: 19px;
    color: var(--key);
  }
  > button > svg {
    width: 11px;
  }
  &[data-key='none']:not(:hover, :focus-within) > button {
    opacity: 0.55;
  }
  &[data-key='on'] > button[aria-pressed]:enabled {
    background: none;
    color: var(--key);

    svg {
      fill: currentColor;
    }
  }
`;

const Choices = styled(ContextMenu.Content)`
  ${floating}
`;

const Item = styled(ContextMenu.Item)`
  ${option}

  &[data-disabled] {
    opacity: 0.38;
  }
`;

const TIPS: Record<KeyState, string> = {
  none: 'Set a key here. Right-click for more',
  between: 'Animated. Set a key here',
  on: 'Remove this key',
};

function KeyChoices({ node, name }: { node: string; name: string }) {
  const { input } = useFormData();
  const tracks = tracksWithin(`${node}.${name}`);
  const jump = (direction: 1 | -1, children: ReactNode) => {
    const frame = nearestKey(direction, tracks);
    return (
      <Item disabled={frame === undefined} onSelect={() => goToFrame(frame!)}>
        {children}
      </Item>
    );
  };
  return (
    <>
      <Item disabled={!sweepOf(node, name, input)} onSelect={() => sweep(node, name, input)}>
        <MoveHorizontal />
        Sweep this parameter
      </Item>
      {jump(
        -1,
        <>
          <ChevronLeft />
          Previous key
        </>,
      )}
      {jump(
        1,
        <>
          <ChevronRight />
          Next key
        </>,
      )}
      <Item disabled={tracks.length === 0} onSelect={() => removeAnimation(node, name)}>
        <Trash2 />
        Remove the animation
      </Item>
    </>
  );
}

/** A whole parameter of the node with this qualified id: its key button, and its value at the playhead. */
export function KeyedField({ node, name, ...field }: FieldProps & { node: string; name: string }) {
  const state = useDocument(({ document }) => keyStateOf(node, name, document));
  const value = useDocument(({ document }) => (state === 'none' ? undefined : paramAtPlayhead(node, name, document)));
  // A wired parameter is changed only to unlink it, which auto-key must leave alone.
  const isWired = state === 'none' && referenceIn(field.value) !== undefined;
  return (
    <Keyed data-key={state} onPointerDownCapture={pause}>
      <ContextMenu.Root modal={false}>
        <ContextMenu.Trigger asChild>
          <IconButton
            label={`Key ${field.label.toLowerCase()}`}
            tip={TIPS[state]}
            icon={Diamond}
            aria-pressed={state === 'between' ? 'mixed' : state === 'on'}
            onClick={() => toggleKey(node, name, field.fallback)}
          />
        </ContextMenu.Trigger>
        <ContextMenu.Portal>
          <Choices collisionPadding={8}>
            <KeyChoices node={node} name={name} />
          </Choices>
        </ContextMenu.Portal>
      </ContextMenu.Root>
      <Field
        {...field}
        value={value ?? field.value}
        onChange={(to) => (!isWired && storeAsKey(node, name, to, field.schema.default)) || field.onChange(to)}
        onPreview={(to) => (takesKeys(node, name) ? previewTimeline(keyChanges(node, name, to)) : field.onPreview(to))}
      />
    </Keyed>
  );
}
