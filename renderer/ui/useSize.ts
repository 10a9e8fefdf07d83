import { useCallback, useState } from 'react';
import type { RefCallback } from 'react';

export interface Size {
  width: number;
  height: number;
}

/** Follows the size of the element that takes the ref, in CSS pixels, rounded down to a multiple of `step`. */
export function useSize(step = 1): [RefCallback<HTMLElement>, Size] {
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  const ref = useCallback(
    (element: HTMLElement | null) => {
      if (!element) return;
      const observer = new ResizeObserver(([{ contentRect }]) =>
        setSize({
          width: step * Math.floor(contentRect.width / step),
          height: step * Math.floor(contentRect.height / step),
        }),
      );
      observer.observe(element);
      return () => observer.disconnect();
    },
    [step],
  );
  return [ref, size];
}
