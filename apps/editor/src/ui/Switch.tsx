import { Switch as Radix } from 'radix-ui';
import { styled } from 'styled-components';

const Root = styled(Radix.Root)`
  flex: none;
  width: 28px;
  height: 16px;
  border-radius: 8px;
  outline-offset: 1px;
  background: var(--line-strong);

  &[data-state='checked'] {
    background: var(--accent);
  }
`;

const Thumb = styled(Radix.Thumb)`
  display: block;
  width: 12px;
  height: 12px;
  border-radius: 50%;
  background: white;
  translate: 2px;
  transition: translate 100ms;

  &[data-state='checked'] {
    translate: 14px;
  }
`;

export function Switch({ label, on, onChange }: { label: string; on: boolean; onChange: (on: boolean) => void }) {
  return (
    <Root aria-label={label} checked={on} onCheckedChange={onChange}>
      <Thumb />
    </Root>
  );
}
