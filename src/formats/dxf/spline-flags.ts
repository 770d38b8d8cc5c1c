/** Group 70 of a SPLINE. */
export const SPLINE = { closed: 1, periodic: 2, rational: 4, planar: 8 };
