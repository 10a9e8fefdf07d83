import { DropdownMenu } from 'radix-ui';
import { useRef } from 'react';
import type { ReactNode } from 'react';
import { attempt } from '../state/messages.ts';

interface MenuProps {
  trigger: ReactNode;
  align?: 'start' | 'end';
  children: ReactNode;
}

export function Menu({ trigger, align = 'start', children }: MenuProps): ReactNode {
  const button = useRef<HTMLButtonElement>(null);
  // An item may have put the focus in a field or a dialog, where it must stay.
  const keepFocus = (event: Event): void => {
    if (document.activeElement !== document.body && document.activeElement !== button.current) event.preventDefault();
  };
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild ref={button}>
        {trigger}
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="menu"
          align={align}
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={keepFocus}
        >
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface ItemProps {
  label: string;
  hint?: string;
  title?: string;
  disabled?: boolean;
  danger?: boolean;
  action(): unknown;
}

export function MenuItem({ label, hint, title, disabled, danger, action }: ItemProps): ReactNode {
  return (
    <DropdownMenu.Item
      className="menu-item"
      data-danger={danger}
      title={title}
      disabled={disabled}
      onSelect={() => attempt(action)}
    >
      <span className="truncate">{label}</span>
      {hint && (
        <span className="menu-hint" aria-hidden>
          {hint}
        </span>
      )}
    </DropdownMenu.Item>
  );
}

export function MenuSeparator({ label }: { label?: string }): ReactNode {
  return (
    <>
      <DropdownMenu.Separator className="menu-separator" />
      {label && <DropdownMenu.Label className="menu-label">{label}</DropdownMenu.Label>}
    </>
  );
}
