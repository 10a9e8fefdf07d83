import { Grid3x3, Microscope, MoveUpRight, Rotate3d, Ruler, Wind } from 'lucide-react';
import { useId, useState } from 'react';
import type { ReactNode } from 'react';
import type { CaseError } from '../../solver/case/diagnostics.ts';
import type { Look } from '../../solver/post/look.ts';
import { standardQuantities } from '../../solver/post/reading.ts';
import type { Shading } from '../../solver/post/shading.ts';
import { CommandButton } from '../app/CommandControls.tsx';
import { AnglesButton } from '../canvas/AnglesButton.tsx';
import { choose, chooseField, useResults } from '../canvas/lookState.ts';
import type { Shape } from '../canvas/scene.ts';
import { ViewToolbar } from '../canvas/ViewToolbar.tsx';
import { placesOfLines } from '../contact/specimen.ts';
import { DraftInput, ProblemNote } from '../inspector/Field.tsx';
import { IconButton } from '../ui/IconButton.tsx';
import { Select } from '../ui/Select.tsx';
import { ColoursButton } from './ColoursButton.tsx';
import type { Flow } from './Flow.ts';

interface Props {
  flow: Flow;
  look: Look;
  shape: Shape;
  shading: Shading;
  mistake?: CaseError;
  revolved: boolean;
}

const FORMULA = '';
/** A solid has no other half to show. */
const WHOLE = { canMirror: false };

export function ResultsToolbar({ flow, look, shape, shading, mistake, revolved }: Props): ReactNode {
  const { solution } = flow.reading;
  const { fields } = standardQuantities(solution);
  const [asked, setAsked] = useState(false);
  const typing = asked || !fields.has(look.field);
  const options = [...fields, [FORMULA, 'Formula…']].map(([value, label]) => ({ value, label }));
  const camera = solution.coordinates.kind !== 'planar' && (
    <CommandButton name="revolve" icon={Rotate3d} text="3D" pressed={revolved} className="named" />
  );
  return (
    <>
      <ViewToolbar shape={revolved ? WHOLE : shape} camera={camera} className="results-toolbar">
        <Select
          label="Field"
          value={typing ? FORMULA : look.field}
          options={options}
          onChange={(field) => {
            setAsked(field === FORMULA);
            if (field !== FORMULA) chooseField(field);
          }}
        />
        <ColoursButton
          look={look}
          shading={shading}
          inView={() => flow.valuesIn(useResults.getState().box ?? shape.bounds, shading.scalar, shape.mirror)}
        />
        <CommandButton
          name="toggleStreamlines"
          icon={Wind}
          text="Streamlines"
          pressed={look.streamlines === true}
          className="named"
        />
        {!revolved && (
          <>
            <CommandButton name="toggleArrows" icon={MoveUpRight} text="Arrows" pressed={look.arrows === true} />
            <IconButton
              icon={Grid3x3}
              label="Show the mesh"
              text="Mesh"
              pressed={look.mesh === true}
              onClick={() => choose({ mesh: !look.mesh })}
            />
            <AnglesButton solution={solution} />
          </>
        )}
        {placesOfLines(solution).length > 0 && <CommandButton name="inspectLine" icon={Microscope} />}
        {!solution.dimensionless && <CommandButton name="chooseUnits" icon={Ruler} text="Units" />}
      </ViewToolbar>
      {typing && <FormulaBar formula={look.field} mistake={mistake} focused={asked} />}
    </>
  );
}

function FormulaBar({
  formula,
  mistake,
  focused,
}: {
  formula: string;
  mistake?: CaseError;
  focused: boolean;
}): ReactNode {
  const id = useId();
  return (
    <div className="formula-bar">
      <DraftInput
        aria-label="Formula of the field"
        aria-invalid={mistake !== undefined}
        aria-describedby={`${id}-help ${id}`}
        autoFocus={focused}
        value={formula}
        onCommit={(typed) => chooseField(typed || undefined)}
      />
      <ProblemNote id={id} problems={mistake?.diagnostics ?? []} />
      <p id={`${id}-help`} className="soft small truncate" hidden={mistake !== undefined}>
        Of x, y, u, v, p, dudy, shearRate, stressXY, viscosity, parameters… as in <code>p - mean(p)</code>
      </p>
    </div>
  );
}
