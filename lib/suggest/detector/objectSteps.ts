import type { Tensor4D, io } from '@tensorflow/tfjs-core';
import type { Step } from './network';
import { readModel } from './readModel';
import type { Tf } from './runtime';

interface GraphNode {
  name: string;
  op: string;
  input?: string[];
  attr: { strides?: { list: { i: string[] } }; alpha?: { f: number } };
}

/** The graph resizes to fixed sizes: twice up to a finer map, then twice down again. */
const RESIZE_FACTORS = [2, 2, 0.5, 0.5];

/**
 * NanoDet's graph, up to its three maps. As converted it takes one size only, and spends half its time on padding
 * and on turning tensors round for each convolution. These steps leave that out.
 */
export function objectSteps(tf: Tf): Step[] {
  const [{ modelTopology, weightsManifest }, data] = readModel<io.ModelJSON>('objects');
  const weights = tf.io.decodeWeights(data, weightsManifest[0]!.weights);
  const factors = [...RESIZE_FACTORS];

  function operation({ op, input = [], attr }: GraphNode): Step['run'] | undefined {
    const constant = weights[input[1]!] as Tensor4D;
    switch (op) {
      case 'Conv2D':
        return (x) => tf.conv2d(x, constant, Number(attr.strides!.list.i[1]), constant.shape[0] >> 1);
      case 'Add':
        return (x, other = constant) => tf.add(x, other);
      case 'LeakyRelu':
        return (x) => tf.leakyRelu(x, attr.alpha!.f);
      case 'MaxPool':
        return (x) => tf.maxPool(x, 3, 2, 1);
      case 'ConcatV2':
        return (...parts) => tf.concat(parts, 3);
      case 'ResizeBilinear': {
        const factor = factors.shift()!;
        return (x) => tf.image.resizeBilinear(x, [x.shape[1] * factor, x.shape[2] * factor], false, true);
      }
      case 'Pad':
      case 'PadV2':
      case 'Transpose':
        return (x) => tf.clone(x);
    }
  }

  const nodes = (modelTopology as { node: GraphNode[] }).node;
  const known = new Set(nodes.filter((node) => node.op === 'Placeholder').map((node) => node.name));
  return nodes.flatMap((node) => {
    const inputs = (node.input ?? []).filter((name) => known.has(name));
    const run = inputs.length > 0 && operation(node);
    if (!run) return [];
    known.add(node.name);
    return { inputs, output: node.name, run };
  });
}
