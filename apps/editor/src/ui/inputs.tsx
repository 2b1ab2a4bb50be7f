import { Search } from 'lucide-react';
import { type ComponentProps, useLayoutEffect, useRef, useState } from 'react';
import { css, styled } from 'styled-components';

export const field = css`
  width: 100%;
  min-width: 0;
  height: var(--control);
  padding: 0 8px;
  border-radius: var(--radius);
  background: var(--field);
  text-overflow: ellipsis;

  &:hover {
    box-shadow: inset 0 0 0 1px var(--line-strong);
  }
  &[aria-invalid='true'] {
    outline: 2px solid var(--danger);
    outline-offset: -1px;
  }
`;

export const Input = styled.input.attrs({ spellCheck: false, autoComplete: 'off' })`
  ${field}
`;

export interface TextInputProps extends Omit<ComponentProps<'input'>, 'value'> {
  value: string;
  onCommit: (text: string) => void;
  /** Why a text cannot be taken. */
  refusal?: (text: string) => string | undefined;
}

const Refusal = styled.span`
  position: fixed;
  z-index: 20;
  right: 12px;
  margin-top: 54px;
  padding: 3px 8px;
  border-radius: var(--radius);
  background: var(--raised);
  box-shadow: var(--shadow-float);
  color: var(--danger);
  pointer-events: none;
`;

/** Hands over its text on Enter or on losing the focus. Esc takes the typing back. */
export function TextInput({ value, onCommit, refusal, onKeyDown, ...rest }: TextInputProps) {
  const [draft, setDraft] = useState<string>();
  const reason = draft === undefined ? undefined : refusal?.(draft);
  /** The field, from when it gets the focus until the first key. */
  const untouched = useRef<HTMLInputElement>(null);
  // A value that arrives just before the typing is replaced by it, and not put in front of it.
  useLayoutEffect(() => {
    if (untouched.current === document.activeElement) untouched.current?.select();
  }, [value]);
  return (
    <>
      <Input
        {...rest}
        onFocusCapture={({ currentTarget }) => (untouched.current = currentTarget)}
        onInputCapture={() => (untouched.current = null)}
        value={draft ?? value}
        aria-invalid={reason !== undefined}
        onChange={(event) => setDraft(event.target.value)}
        onBlur={() => {
          if (draft !== undefined && reason === undefined) onCommit(draft);
          setDraft(undefined);
        }}
        onKeyDown={(event) => {
          const input = event.currentTarget;
          if (event.key === 'Enter' && reason === undefined) input.blur();
          else if (event.key === 'Escape') {
            if (draft === undefined) input.blur();
            setDraft(undefined);
          } else if (draft === undefined) onKeyDown?.(event);
        }}
      />
      {reason && <Refusal role="alert">{reason}</Refusal>}
    </>
  );
}

const SearchBox = styled.div`
  position: relative;

  svg {
    position: absolute;
    top: 6px;
    left: 7px;
    color: var(--text-faint);
    pointer-events: none;
  }
  input {
    padding-left: 27px;
  }
`;

export function SearchInput({ label, ...rest }: { label: string } & ComponentProps<'input'>) {
  return (
    <SearchBox>
      <Search />
      <Input role="searchbox" aria-label={label} placeholder={label} {...rest} />
    </SearchBox>
  );
}
