import { Slider } from 'radix-ui';
import { useId, useState } from 'react';
import type { KeyboardEvent, ReactNode } from 'react';
import type { Diagnostic } from '../../solver/case/diagnostics.ts';
import { setValue } from '../../solver/case/edit.ts';
import type { ParameterOutline } from '../../solver/case/outline.ts';
import { editText } from '../state/document.ts';
import { attempt } from '../state/messages.ts';
import { formatNumber, formatUnit } from '../ui/format.ts';
import { sliderScale, sliderText, unitOf, withUnit } from './values.ts';
import type { Range } from './values.ts';

const STEPS = 200;

export function ParameterField({
  parameter,
  problems,
}: {
  parameter: ParameterOutline;
  problems: Diagnostic[];
}): ReactNode {
  const { name, about, text, path, value, range, derived } = parameter;
  const id = useId();
  const [draft, setDraft] = useState<string>();
  const mistaken = problems.some(({ severity }) => severity === 'error');

  // A mistake or an infinity has no unit, and the next number typed should still get the one before.
  const current = unitOf(parameter);
  const [unit, setUnit] = useState(current);
  if (!mistaken && Number.isFinite(value) && current.name !== unit.name) setUnit(current);

  const write = (next: string, source?: string): void =>
    attempt(() => editText((whole) => setValue(whole, path, next), source));
  const commit = (): void => {
    setDraft(undefined);
    if (draft?.trim() && draft !== text) write(withUnit(draft, unit.name));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter') commit();
    if (event.key === 'Escape') setDraft(undefined);
  };

  return (
    <li className="parameter">
      <div className="parameter-name" data-formula={derived}>
        <label htmlFor={id} className="truncate">
          {name}
        </label>
        <input
          id={id}
          className="input"
          spellCheck={false}
          autoComplete="off"
          aria-invalid={mistaken}
          aria-describedby={`${id}-about ${id}-problems`}
          data-committed={draft === undefined}
          value={draft ?? text}
          onChange={(event) => setDraft(event.target.value)}
          onFocus={(event) => event.target.select()}
          onBlur={commit}
          onKeyDown={onKeyDown}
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
      {range && range.high > range.low && !derived && (
        <RangeSlider
          parameter={parameter}
          range={range}
          onChange={(next) => write(sliderText(next, unit, range), `slider ${name}`)}
        />
      )}
      <div id={`${id}-problems`} role="alert">
        {/* One mistake often brings others in its train, and the list of problems has them all. */}
        {problems.slice(0, 1).map(({ severity, message, suggestion }, index) => (
          <p key={index} className={`small severity-${severity}`}>
            {message} {suggestion}
          </p>
        ))}
      </div>
    </li>
  );
}

interface SliderProps {
  parameter: ParameterOutline;
  range: Range;
  onChange(value: number): void;
}

function RangeSlider({ parameter: { name, text, value }, range, onChange }: SliderProps): ReactNode {
  // The scale must not follow the value that it sets.
  const [typical] = useState(value);
  // The text is rounded, so a small step may not change it; the thumb must move on all the same.
  const [held, setHeld] = useState<number>();
  const scale = sliderScale(range, typical);
  const place = scale.placeOf(value) * STEPS;
  const step = held !== undefined && Math.abs(held - place) < 0.02 * STEPS ? held : Math.round(place);
  const move = ([next]: number[]): void => {
    setHeld(next);
    onChange(scale.valueAt(next / STEPS));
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
