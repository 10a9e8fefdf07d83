import { Pencil } from 'lucide-react';
import { Slider } from 'radix-ui';
import { memo, useId, useState } from 'react';
import type { ReactNode } from 'react';
import type { Diagnostic } from '../../solver/case/diagnostics.ts';
import type { ParameterOutline } from '../../solver/case/outline.ts';
import { formatNumber, formatUnit } from '../../solver/post/format.ts';
import { outlineOf } from '../state/workbench.ts';
import { put, valueAt } from './entries.ts';
import { RemoveButton, showUnfolded } from './Entry.tsx';
import { change, CheckField, DraftInput, ProblemNote, ProseField } from './Field.tsx';
import { FormulaField } from './FormulaField.tsx';
import { NameField } from './NameField.tsx';
import { slide } from './sliding.ts';
import { inCelsius, sliderScale, sliderText, unitOf, withUnit } from './values.ts';
import type { Range } from './values.ts';

const STEPS = 200;

interface Props {
  /** The case text, while the parameter's name, its range and its removal show. */
  whole?: string;
  parameter: ParameterOutline;
  problems: Diagnostic[];
  onToggle(name: string): void;
}

/** Each edit outlines every parameter anew, but changes few. JSON alone would take the infinities for one another. */
const written = ({ parameter, problems }: Props): string =>
  JSON.stringify([parameter, problems], (_, value) => (typeof value === 'number' ? String(value) : value));

export const ParameterField = memo(
  Field,
  (before, now) => before.whole === now.whole && before.onToggle === now.onToggle && written(before) === written(now),
);

function Field({ whole, parameter, problems, onToggle }: Props): ReactNode {
  const { name, about, text, path, value, range, derived } = parameter;
  const open = whole !== undefined;
  const id = useId();
  const mistaken = problems.some(({ severity }) => severity === 'error');

  // A mistake or an infinity has no unit, and the next number typed should still get the one before.
  const current = unitOf(parameter);
  const [unit, setUnit] = useState(current);
  if (!mistaken && Number.isFinite(value) && current.name !== unit.name) setUnit(current);

  const write = (next: string): void => change((before) => put(before, path, next));

  return (
    <li className="parameter" data-open={open}>
      <div className="parameter-name" data-formula={derived}>
        <div className="parameter-label">
          <label htmlFor={id} className="truncate">
            {name}
          </label>
          <button
            className="parameter-more"
            aria-label={`Edit ${name}`}
            aria-expanded={open}
            title="Rename, set the range, or remove"
            onClick={() => onToggle(name)}
          >
            <Pencil />
          </button>
        </div>
        <DraftInput
          id={id}
          value={text}
          data-path={`parameters.${name}.value`}
          aria-invalid={mistaken}
          aria-describedby={`${id}-about ${id}-problems`}
          onCommit={(typed) => typed && write(withUnit(typed, inCelsius(text) ? '°C' : unit.name))}
        />
      </div>
      <p id={`${id}-about`} className="parameter-about">
        <span>{about}</span>
        {derived && !Number.isNaN(value) && (
          <span className="parameter-result">
            = {formatNumber(value / current.size, 4)} {formatUnit(current.name)}
          </span>
        )}
      </p>
      {range && range.high > range.low && !derived && <RangeSlider parameter={parameter} range={range} unit={unit} />}
      <ProblemNote
        id={`${id}-problems`}
        problems={problems.filter((each) => !open || each.path![2] !== 'range' || each.path!.length < 4)}
      />
      {open && <Details whole={whole} parameter={parameter} />}
    </li>
  );
}

function Details({ whole, parameter }: Required<Pick<Props, 'whole' | 'parameter'>>): ReactNode {
  const { name, value, unit, derived } = parameter;
  const path = ['parameters', name, 'range'];
  const ranged = valueAt(whole, path) !== undefined;
  const size = value / unit.size;
  const ends = size !== 0 && Number.isFinite(size) ? [size / 2, size * 2].sort((a, b) => a - b) : [0, 1];
  const start = ends.map((end) => withUnit(String(Number(end.toPrecision(2))), unit.name));
  const dimension = outlineOf(whole).constants.get(name)?.dimension;
  return (
    <div ref={showUnfolded} className="parameter-details" role="group" aria-label={`parameter ${name}`}>
      <NameField kind="parameter" name={name} />
      <ProseField text={whole} path={['parameters', name, 'about']} label="About" />
      {(ranged || !derived) && (
        <CheckField
          label="With a range and a slider"
          checked={ranged}
          onChange={(on) => change((before) => put(before, path, on ? start : undefined))}
        />
      )}
      {ranged &&
        ['Least', 'Greatest'].map((label, k) => (
          <FormulaField key={label} text={whole} path={[...path, k]} label={label} dimension={dimension} />
        ))}
      <RemoveButton text={whole} kind="parameter" name={name} />
    </div>
  );
}

interface SliderProps {
  parameter: ParameterOutline;
  range: Range;
  unit: ParameterOutline['unit'];
}

function RangeSlider({ parameter: { name, path, text, value }, range, unit }: SliderProps): ReactNode {
  // The scale must not follow the value that it sets.
  const [typical] = useState(value);
  // The text is rounded, so a small step may not change it; the thumb must move on all the same.
  const [held, setHeld] = useState<number>();
  const scale = sliderScale(range, typical);
  const place = scale.placeOf(value) * STEPS;
  const step = held !== undefined && Math.abs(held - place) < 0.02 * STEPS ? held : Math.round(place);
  const move = ([next]: number[]): void => {
    setHeld(next);
    change((before) => slide(before, path, sliderText(scale.valueAt(next / STEPS), unit, range)), `slider ${name}`);
  };
  const end = (written: string): string => formatUnit(written).replace(/^(-?)\.?inf$/, '$1∞');
  return (
    <div className="parameter-range">
      <span className="truncate">{end(range.text[0])}</span>
      <Slider.Root
        className="slider"
        min={0}
        max={STEPS}
        value={[step]}
        onValueChange={move}
        onBlur={() => setHeld(undefined)}
      >
        <Slider.Track className="slider-track">
          <Slider.Range className="slider-range" />
        </Slider.Track>
        <Slider.Thumb className="slider-thumb" aria-label={name} aria-valuetext={text} />
      </Slider.Root>
      <span className="truncate">{end(range.text[1])}</span>
    </div>
  );
}
