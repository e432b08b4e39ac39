import type { Tensor4D } from '@tensorflow/tfjs-core';

/** One operation of a network, on tensors of `[1, height, width, channels]`. */
export interface Step {
  inputs: string[];
  output: string;
  /** Gives a new tensor, even if it changes nothing. */
  run(first: Tensor4D, ...others: Tensor4D[]): Tensor4D;
}

/** Runs steps in order, and returns the tensors that no step used as input. It frees the others early. */
export function runSteps(steps: Step[], input: Tensor4D): Tensor4D[] {
  const lastUser = new Map(steps.flatMap((step) => step.inputs.map((name) => [name, step])));
  const tensors = new Map([[steps[0]!.inputs[0]!, input]]);
  for (const step of steps) {
    const [first, ...others] = step.inputs.map((name) => tensors.get(name)!);
    tensors.set(step.output, step.run(first!, ...others));
    for (const name of step.inputs.filter((each) => lastUser.get(each) === step)) {
      tensors.get(name)?.dispose();
      tensors.delete(name);
    }
  }
  return [...tensors.values()];
}
