import type { Graph, GraphArrays } from "@stochmatch/graph";

/** A graph without its labels, in shared memory: posting it to a thread copies no edges. */
export function shareGraph(graph: Graph): GraphArrays {
  const share = <View extends Int32Array | Float64Array>(
    View: { new (buffer: SharedArrayBuffer): View; readonly BYTES_PER_ELEMENT: number },
    values: ArrayLike<number>,
  ): View => {
    const view = new View(new SharedArrayBuffer(values.length * View.BYTES_PER_ELEMENT));
    view.set(values);
    return view;
  };
  return {
    vertexCount: graph.vertexCount,
    sources: share(Int32Array<SharedArrayBuffer>, graph.sources),
    targets: share(Int32Array<SharedArrayBuffer>, graph.targets),
    weights: share(Float64Array<SharedArrayBuffer>, graph.weights),
    probabilities: share(Float64Array<SharedArrayBuffer>, graph.probabilities),
  };
}
