const VARIABLES = {
  surface: '--surface',
  raised: '--raised',
  grid: '--grid',
  line: '--line',
  lineStrong: '--line-strong',
  ink: '--ink',
  inkSoft: '--ink-soft',
  accent: '--accent',
  accentSoft: '--accent-soft',
  danger: '--danger',
  liquid: '--liquid',
  meshLine: '--mesh-line',
  inflow: '--inflow',
  outlet: '--outlet',
  interface: '--interface',
  font: '--font',
  mono: '--mono',
};

export type Palette = Record<keyof typeof VARIABLES, string>;

/** The current theme, for what cannot be styled by CSS. */
export function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  const read = (name: string): string => {
    const value = style.getPropertyValue(name).trim();
    // The build shortens #ffffff to #fff, which Monaco refuses.
    return /^#.{3,4}$/.test(value) ? value.replace(/\w/g, '$&$&') : value;
  };
  return Object.fromEntries(Object.entries(VARIABLES).map(([key, name]) => [key, read(name)])) as Palette;
}
