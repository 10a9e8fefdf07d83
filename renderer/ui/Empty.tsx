import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface Props {
  icon?: LucideIcon;
  title?: string;
  action?: ReactNode;
  children?: ReactNode;
}

/** What a panel says when it has nothing to show. */
export function Empty({ icon: Icon, title, action, children }: Props): ReactNode {
  return (
    <div className="empty">
      {Icon && <Icon className="empty-icon" />}
      {title && <h3>{title}</h3>}
      {children && <p>{children}</p>}
      {action}
    </div>
  );
}
