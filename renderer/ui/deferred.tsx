import { useEffect, useState } from 'react';
import type { ComponentType, ReactNode } from 'react';
import { attempt } from '../state/messages.ts';

/**
 * A component whose code is read when it is first shown. React's own `lazy` holds such a component back for 300 ms,
 * which is far longer than the local disk takes.
 */
export function deferred<Props extends object>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  let loaded: ComponentType<Props> | undefined;
  return function Deferred(props: Props): ReactNode {
    const [Shown, setShown] = useState(() => loaded);
    useEffect(
      () =>
        attempt(async () => {
          loaded ??= await load();
          setShown(() => loaded);
        }),
      [],
    );
    return Shown && <Shown {...props} />;
  };
}
