import { DraftingCompass } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Solution } from '../../solver/solution.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { useView } from './viewState.ts';

/** Nothing, for a solution without contact lines. */
export function AnglesButton({ solution }: { solution?: Solution }): ReactNode {
  const angles = useView((state) => state.angles);
  if (!solution?.contactLines?.length) return null;
  return (
    <IconButton
      icon={DraftingCompass}
      label="Show contact angles"
      text="Angles"
      pressed={angles}
      onClick={() => useView.setState({ angles: !angles })}
    />
  );
}
