/** One operation in an ONNX file. */
export interface OnnxNode {
  op: string;
  inputs: string[];
  output: string;
  /** The first number of each attribute that has any. */
  numbers: Record<string, number | undefined>;
  /** Of a `Constant`. */
  tensor?: { shape: number[]; values: Float32Array };
}

// The field numbers of onnx.proto.
const MODEL = { graph: 7 };
const GRAPH = { node: 1 };
const NODE = { input: 1, output: 2, op: 4, attribute: 5 };
const ATTRIBUTE = { name: 1, float: 2, integer: 3, tensor: 5, integers: 8 };
const TENSOR = { shape: 1, data: 9 };

/** The nodes of an ONNX file whose weights are `Constant` nodes of 32-bit floats. */
export function readOnnx(file: Buffer): OnnxNode[] {
  const graph = new Message(file).messages(MODEL.graph)[0]!;
  return graph.messages(GRAPH.node).map((node) => {
    const attributes = node.messages(NODE.attribute);
    const tensor = attributes[0]?.messages(ATTRIBUTE.tensor)[0];
    return {
      op: String(node.bytes(NODE.op)[0]),
      inputs: node.bytes(NODE.input).map(String),
      output: String(node.bytes(NODE.output)[0]),
      numbers: Object.fromEntries(attributes.map((each) => [each.bytes(ATTRIBUTE.name)[0], numberOf(each)])),
      tensor: tensor && {
        shape: tensor.integers(TENSOR.shape),
        values: new Float32Array(new Uint8Array(tensor.bytes(TENSOR.data)[0] ?? []).buffer),
      },
    };
  });
}

const numberOf = (attribute: Message) =>
  attribute.bytes(ATTRIBUTE.float)[0]?.readFloatLE() ??
  attribute.integers(ATTRIBUTE.integer)[0] ??
  attribute.integers(ATTRIBUTE.integers)[0];

const WIRE_TYPE = { integer: 0, float: 5 };

/** A protocol buffer, whose fields are integers, floats or runs of bytes. */
class Message {
  private readonly fields: { field: number; value: number | Buffer }[] = [];

  constructor(buffer: Buffer) {
    let at = 0;
    const take = (length: number) => buffer.subarray(at, (at += length));
    const integer = (): number => {
      const byte = buffer[at++]!;
      return byte < 128 ? byte : byte - 128 + 128 * integer();
    };
    while (at < buffer.length) {
      const tag = integer();
      const [field, type] = [tag >> 3, tag & 7];
      if (type === WIRE_TYPE.integer) this.fields.push({ field, value: integer() });
      else this.fields.push({ field, value: take(type === WIRE_TYPE.float ? 4 : integer()) });
    }
  }

  integers = (field: number) => this.values(field).filter((value) => typeof value === 'number');
  bytes = (field: number) => this.values(field).filter((value) => typeof value !== 'number');
  messages = (field: number) => this.bytes(field).map((bytes) => new Message(bytes));

  private values(field: number) {
    return this.fields.filter((each) => each.field === field).map((each) => each.value);
  }
}
