// Optimises a worker's wasm file for size, in place.
import { readFileSync, writeFileSync } from "node:fs";
import binaryen from "binaryen";

// A panic in a worker ends in a trap, and nothing reads its message. Trapping at once saves 20 KB of the download.
const PANICS = /^core\S*::(panicking::|\S*(_fail|_failed)$)/;
const { BulkMemory, BulkMemoryOpt, Multivalue, MutableGlobals, NontrappingFPToInt, ReferenceTypes, SignExt, SIMD128 } = binaryen.Features;

const path = process.argv[2];
const wasm = binaryen.readBinary(readFileSync(path));
wasm.setFeatures(BulkMemory | BulkMemoryOpt | Multivalue | MutableGlobals | NontrappingFPToInt | ReferenceTypes | SignExt | SIMD128);
for (let index = 0; index < wasm.getNumFunctions(); index++) {
  const routine = wasm.getFunctionByIndex(index);
  // @ts-expect-error Binaryen's types put `Function` on a module, where it is not.
  if (PANICS.test(binaryen.getFunctionInfo(routine).name)) binaryen.Function.setBody(routine, wasm.unreachable());
}
binaryen.setOptimizeLevel(2);
binaryen.setShrinkLevel(2);
wasm.optimize();
if (!wasm.validate()) throw new Error(`${path} is not valid after shrinking`);
writeFileSync(path, wasm.emitBinary());
