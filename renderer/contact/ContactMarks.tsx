import './contact.css';
import { ZoomIn } from 'lucide-react';
import type { ReactNode } from 'react';
import { distance } from '../../solver/geometry/curve.ts';
import type { Solution, Vec2 } from '../../solver/solution.ts';
import { toScreen } from '../canvas/camera.ts';
import type { PlotView } from '../canvas/Viewport.tsx';
import { IconButton } from '../ui/IconButton.tsx';
import { inspect } from './inspection.ts';
import { placesOfLines } from './specimen.ts';

/** In pixels. A line that is closer to another is left out, until the view comes nearer. */
const ROOM = 14;

/** A button on each contact line of a solution, for a viewport's overlay. */
export function ContactMarks({ solution, view: { camera, plot } }: { solution?: Solution; view: PlotView }): ReactNode {
  const marks: { name: string; place: Vec2 }[] = [];
  for (const { name, at } of solution ? placesOfLines(solution) : []) {
    const place = toScreen(camera, plot, ...at);
    const seen = place[0] >= 0 && place[1] >= 0 && place[0] <= plot.width && place[1] <= plot.height;
    if (seen && marks.every((mark) => distance(mark.place, place) >= ROOM)) marks.push({ name, place });
  }
  return marks.map(({ name, place: [left, top] }) => (
    <IconButton
      key={name}
      icon={ZoomIn}
      label={`Inspect ${name}`}
      className="contact-mark"
      style={{ left, top }}
      onClick={() => inspect(name)}
    />
  ));
}
