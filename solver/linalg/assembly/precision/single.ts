// As double.ts.

export type Real = f32;
export const TINY: Real = 1e-18;
