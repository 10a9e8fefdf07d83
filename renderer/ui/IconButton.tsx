import type { LucideIcon } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';

interface Props extends ComponentProps<'button'> {
  icon: LucideIcon;
  label: string;
  /** A word beside the icon, for a toolbar that has room for it. */
  text?: string;
  shortcut?: string;
  pressed?: boolean;
}

export function IconButton({
  icon: Icon,
  label,
  text,
  shortcut,
  pressed,
  className = '',
  ...button
}: Props): ReactNode {
  return (
    <Tooltip.Root>
      {/* Focus that comes back from a menu or a dialog should not raise the tip. */}
      <Tooltip.Trigger
        asChild
        onFocus={(event) => event.currentTarget.matches(':focus-visible') || event.preventDefault()}
      >
        <button
          type="button"
          className={`icon-button ${className}`}
          aria-label={label}
          aria-pressed={pressed}
          {...button}
        >
          <Icon />
          {text && <span className="icon-text">{text}</span>}
        </button>
      </Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className="tooltip" sideOffset={6} collisionPadding={8}>
          {label}
          {shortcut && <kbd>{shortcut}</kbd>}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}
