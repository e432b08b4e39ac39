export const USUAL_WIDTHS = [400, 800, 1200, 1600, 2400];

/** A file that is this close to another saves too little to be worth making. */
const NEAR = 1.15;

interface Room {
  /** The width at which the picture is laid out, if the tag or its args say. */
  fixed?: number;
  /** The tag has `sizes`. */
  isFluid: boolean;
  /** The most that the picture's pixels and the limits give. */
  most: number;
}

/** The widths of an `<img>`'s files: its own, twice that, and the `steps` between. Without a fixed one, all steps. */
export function chooseWidths({ fixed, isFluid, most }: Room, steps: number[]): number[] {
  const widest = Math.max(...steps, fixed ?? 0);
  const top = Math.max(
    1,
    Math.floor(Math.min(most, fixed && !isFluid ? Math.min(2 * fixed, widest) : widest)),
  );
  const own = fixed && fixed * NEAR < top ? [Math.round(fixed), top] : [top];
  const isApart = (step: number) => own.every((width) => Math.max(step / width, width / step) > NEAR);
  return [...own, ...steps.filter((step) => step < top && isApart(step))].sort((a, b) => a - b);
}
