import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type * as Onnx from 'onnxruntime-web';

/** Numbers in row-major order. */
export interface Tensor {
  data: Float32Array;
  dims: readonly number[];
}

/** A neural network with one input. Its outputs come in the order of its file. */
export type Network = (input: Tensor) => Promise<Tensor[]>;

export type RuntimeName = 'native' | 'wasm';
type Runtime = Pick<typeof Onnx, 'InferenceSession' | 'Tensor'>;

async function loadRuntime(name: RuntimeName): Promise<Runtime> {
  if (name === 'native') return createRequire(import.meta.url)('onnxruntime-node');
  const runtime = await import('onnxruntime-web');
  runtime.env.wasm.numThreads = 1;
  return runtime;
}

/** Each network runs on one thread: a batch gets its parallelism from worker processes. */
export async function openNetwork(file: string | URL, name: RuntimeName): Promise<Network> {
  const runtime = await loadRuntime(name);
  const settings = {
    intraOpNumThreads: 1,
    interOpNumThreads: 1,
    enableMemPattern: false,
    logSeverityLevel: 3,
  } as const;
  const session = await runtime.InferenceSession.create(await readFile(file), settings);
  return async ({ data, dims }: Tensor): Promise<Tensor[]> => {
    const outputs = await session.run({ [session.inputNames[0]]: new runtime.Tensor('float32', data, dims) });
    return session.outputNames.map((key) => ({ data: outputs[key].data as Float32Array, dims: outputs[key].dims }));
  };
}

/** Opens the file at first use. The native runtime is optional; WebAssembly gives the same results more slowly. */
export function lazyNetwork(file: string | URL): Network {
  let opened: Promise<Network> | undefined;
  return async (input: Tensor): Promise<Tensor[]> => {
    opened ??= openNetwork(file, 'native').catch(() => openNetwork(file, 'wasm'));
    return (await opened)(input);
  };
}
