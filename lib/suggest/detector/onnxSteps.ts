import type { Tensor, Tensor4D } from '@tensorflow/tfjs-core';
import type { Step } from './network';
import type { OnnxNode } from './readOnnx';
import type { Tf } from './runtime';

/** The text model's operations in TensorFlow.js, which spares a second runtime. ONNX has the channels first. */
export function onnxSteps(tf: Tf, nodes: OnnxNode[]): Step[] {
  const constants = new Map(nodes.flatMap(({ output, tensor }) => (tensor ? [[output, tensor]] : [])));

  function operation({ op, inputs, numbers }: OnnxNode): Step['run'] {
    const given = inputs.flatMap((name) => constants.get(name) ?? []);
    const vector = (index: number) => given[index] && tf.tensor1d(given[index].values);
    const filter = (order: number[]) =>
      tf.tidy(() => tf.transpose(tf.tensor4d(given[0]!.values, given[0]!.shape as Tensor4D['shape']), order));

    switch (op) {
      case 'Conv': {
        const isDepthwise = numbers.group! > 1;
        const convolve = isDepthwise ? tf.fused.depthwiseConv2d : tf.fused.conv2d;
        const weights = { filter: filter(isDepthwise ? [2, 3, 0, 1] : [2, 3, 1, 0]), bias: vector(1) };
        return (x) => convolve({ x, ...weights, strides: numbers.strides!, pad: numbers.pads! });
      }
      case 'ConvTranspose': {
        // Each pixel becomes 2 × 2 of its own, which is far quicker as a plain convolution.
        const weights = filter([0, 2, 3, 1]).reshape<Tensor4D>([1, 1, given[0]!.shape[0]!, -1]);
        return (x) => tf.tidy(() => tf.depthToSpace(tf.conv2d(x, weights, 1, 'valid'), 2));
      }
      case 'BatchNormalization': {
        const [gain, bias, mean, variance] = [vector(0)!, vector(1)!, vector(2)!, vector(3)!];
        const scale = tf.div(gain, tf.sqrt(tf.add(variance, numbers.epsilon!)));
        const shift = tf.sub(bias, tf.mul(mean, scale));
        return (x) => tf.tidy(() => tf.add(tf.mul(x, scale), shift));
      }
      case 'Add':
      case 'Mul':
      case 'Div': {
        const combine = { Add: tf.add, Mul: tf.mul, Div: tf.div }[op];
        const constant = vector(0);
        return (x, other?: Tensor) => combine(x, (other ?? constant)!);
      }
      case 'Clip':
        return (x) => tf.clipByValue(x, given[0]!.values[0]!, given[1]!.values[0]!);
      case 'HardSigmoid':
        return (x) => tf.tidy(() => tf.clipByValue(tf.add(tf.mul(x, numbers.alpha!), numbers.beta!), 0, 1));
      case 'Relu':
        return (x) => tf.clipByValue(x, 0, Infinity);
      case 'Sigmoid':
        return (x) => tf.sigmoid(x);
      case 'GlobalAveragePool':
        return (x) => tf.avgPool(x, [x.shape[1], x.shape[2]], 1, 'valid');
      case 'Resize': {
        const factor = given[1]!.values[2]!;
        return (x) => tf.image.resizeNearestNeighbor(x, [x.shape[1] * factor, x.shape[2] * factor]);
      }
      case 'Concat':
        return (...parts) => tf.concat(parts, 3);
      default:
        throw new Error(`The text model has an unknown operation, ${op}.`);
    }
  }

  return nodes
    .filter((node) => !node.tensor)
    .map((node) => ({
      inputs: node.inputs.filter((name) => !constants.has(name)),
      output: node.output,
      run: operation(node),
    }));
}
