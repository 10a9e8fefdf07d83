// The build compiles fronts and factors once in each precision, with this file or single.ts as `../precision`.

export type Real = f64;
/** Smaller entries of the factors are dropped, so that no product is subnormal, which some processors take slowly. */
export const TINY: Real = 1e-150;
