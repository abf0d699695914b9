"""Lets an 8-bit transformer take a batch, and still give each picture what it would get alone.

Its layers set their ranges from whatever they are given, so in a plain batch the pictures would
change each other's vectors. Taking turns within each layer avoids that, and the layer's weights
are fetched from memory once for the whole batch, which is most of the gain.
"""

from pathlib import Path

import numpy as np
import onnx
from onnx import GraphProto, NodeProto, TensorProto, helper, numpy_helper


def _needed(nodes: list[NodeProto], results: set[str], given: str = "") -> list[NodeProto]:
    wanted, needed = set(results), []
    for node in reversed(nodes):
        if wanted & set(node.output):
            needed.append(NodeProto.FromString(node.SerializeToString()))
            wanted |= set(node.input) - {given}
    return needed[::-1]


def _in_turns(graph: GraphProto, layer: str) -> NodeProto:
    """A node that runs the layer on one row after another. The layer has one input."""
    own = [node for node in graph.node if node.name.startswith(layer)]
    made = {name for node in own for name in node.output}
    constants = {constant.name for constant in graph.initializer}
    source = next(name for node in own for name in node.input if name not in made | constants)
    result = own[-1].output[0]
    nodes = _needed(list(graph.node), {result}, source)

    def inner(name: str) -> str:
        return f"{layer}turn/{name}" if name else name

    used = {name for node in nodes for name in node.input}
    weights = [
        numpy_helper.from_array(numpy_helper.to_array(constant), inner(constant.name))
        for constant in graph.initializer
        if constant.name in used
    ]
    for node in nodes:
        node.input[:], node.output[:] = list(map(inner, node.input)), list(map(inner, node.output))
    row, answer, first = inner("row"), inner("answer"), inner("first")
    body = helper.make_graph(
        [
            helper.make_node("Unsqueeze", [row, first], [inner(source)]),
            *nodes,
            helper.make_node("Squeeze", [inner(result), first], [answer]),
        ],
        layer,
        [helper.make_tensor_value_info(row, TensorProto.FLOAT, None)],
        [helper.make_tensor_value_info(answer, TensorProto.FLOAT, None)],
        [*weights, numpy_helper.from_array(np.array([0]), first)],
    )
    return helper.make_node("Scan", [source], [result], layer, body=body, num_scan_inputs=1)


def take_turns(path: Path, layers: list[str]) -> None:
    """Rewrites the layers whose nodes' names start with these."""
    model = onnx.load(path)
    graph = model.graph
    scans = {scan.output[0]: scan for scan in (_in_turns(graph, layer) for layer in layers)}
    nodes = [scans.get(node.output[0], node) for node in graph.node]
    nodes = _needed(nodes, {output.name for output in graph.output})
    used = {name for node in nodes for name in node.input}
    constants = [constant for constant in graph.initializer if constant.name in used]
    rebuilt = helper.make_graph(nodes, graph.name, graph.input, graph.output, constants)
    graph.CopyFrom(rebuilt)
    onnx.save(model, path)
