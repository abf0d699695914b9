import { createRequire } from 'node:module';
import type { Type } from 'protobufjs';

// The part of onnx.proto that we read or write. Other fields pass through a decode and an encode unchanged.
const schema = `syntax = "proto2";
message Model { optional int32 irVersion = 1; optional string producerName = 2; optional Graph graph = 7;
  repeated Opset opsetImport = 8; repeated Entry metadataProps = 14; }
message Entry { optional string key = 1; optional string value = 2; }
message Opset { optional string domain = 1; optional int32 version = 2; }
message Graph { repeated Node node = 1; optional string name = 2; repeated Tensor initializer = 5;
  repeated Value input = 11; repeated Value output = 12; }
message Node { repeated string input = 1; repeated string output = 2; optional string opType = 4;
  repeated Attribute attribute = 5; optional string domain = 7; }
message Attribute { optional string name = 1; optional float f = 2; optional int64 i = 3; optional bytes s = 4;
  repeated int64 ints = 8; optional int32 type = 20; }
message Tensor { repeated int32 dims = 1; optional int32 dataType = 2; optional string name = 8;
  optional bytes rawData = 9; }
message Value { optional string name = 1; optional Type type = 2; }
message Type { optional TensorType tensorType = 1; }
message TensorType { optional int32 elemType = 1; optional Shape shape = 2; }
message Shape { repeated Dimension dim = 1; }
message Dimension { optional int32 dimValue = 1; optional string dimParam = 2; }`;

/** A 64-bit integer: written as a number, read as an object that `Number()` converts. */
type Int64 = number | { toString(): string };

export interface OnnxAttribute {
  name: string;
  type: number;
  f?: number;
  i?: Int64;
  s?: Uint8Array;
  ints?: Int64[];
}

export interface OnnxNode {
  opType: string;
  input: string[];
  output: string[];
  attribute: OnnxAttribute[];
  /** For an operator that is ONNX Runtime's own. */
  domain?: string;
}

export interface OnnxTensor {
  name: string;
  dims: number[];
  dataType: number;
  rawData: Uint8Array;
}

export interface OnnxValue {
  name: string;
  type: { tensorType: { elemType: number; shape: { dim: { dimValue?: number; dimParam?: string }[] } } };
}

export interface OnnxGraph {
  name: string;
  node: OnnxNode[];
  initializer: OnnxTensor[];
  input: OnnxValue[];
  output: OnnxValue[];
}

export interface OnnxModel {
  irVersion: number;
  producerName: string;
  opsetImport: { domain: string; version: number }[];
  graph: OnnxGraph;
  metadataProps?: { key: string; value: string }[];
}

// Loaded at first use, since most commands that import this never need it.
const protobuf = () => createRequire(import.meta.url)('protobufjs') as typeof import('protobufjs');
let parsed: Type | undefined;
const modelType = (): Type => (parsed ??= protobuf().parse(schema).root.lookupType('Model'));

export function encodeModel(model: OnnxModel): Uint8Array {
  return modelType().encode(model).finish();
}

/** The result can be changed in place, with the helpers of graph.ts, and encoded again. */
export function decodeModel(bytes: Uint8Array): OnnxModel {
  const reader = Object.assign(protobuf().Reader.create(bytes), { discardUnknown: false });
  return modelType().decode(reader) as unknown as OnnxModel;
}
