// Runs a Rust test program that was built for wasm32-unknown-unknown: `node runner.js FILE`.
//
// On that target a program can print nothing, and its first panic ends it. So the failing test is
// found in the stack, and the panic's message in the memory, where the test harness captured it.
import { readFile } from "node:fs/promises";

Error.stackTraceLimit = Infinity;

/** The harness calls each test through a closure, and the closure has the test's name. */
function testIn(stack) {
  const frames = stack.split("\n");
  const harness = frames.findIndex((frame) => frame.includes("test::__rust_begin_short_backtrace"));
  const names = frames.slice(0, Math.max(harness, 0)).map((frame) => frame.match(/([\w:]+)::\{closure#0\}/)?.[1]);
  return names.findLast(Boolean);
}

function panicIn(memory) {
  const text = Buffer.from(memory.buffer).toString("latin1");
  // The message ends where the bytes stop being text.
  const [found] = text.match(/panicked at [ -~]{1,300}:\d+:\d+:\n[\t\n -~\x80-\xff]*/) ?? [""];
  return Buffer.from(found, "latin1").toString().split("\nnote: run with `RUST_BACKTRACE")[0];
}

/** Gives what is known of the failure, if there is one. */
async function run(program) {
  const { exports } = (await WebAssembly.instantiate(program)).instance;
  try {
    const status = exports.main(0, 0);
    return status === 0 ? null : { message: `the tests ended with status ${status}` };
  } catch (error) {
    return { test: testIn(error.stack), message: panicIn(exports.memory) || error.stack };
  }
}

/** A test that returns an error does not panic, so the program is made to stop where it prints one. */
async function stoppingAtErrors(program) {
  const { default: binaryen } = await import("binaryen");
  const module = binaryen.readBinary(program);
  module.setFeatures(binaryen.Features.MVP | binaryen.Features.SIMD128 | binaryen.Features.BulkMemory);
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const routine = module.getFunctionByIndex(index);
    if (binaryen.Function.getName(routine).includes("attempt_print_to_stderr")) {
      binaryen.Function.setBody(routine, module.unreachable());
    }
  }
  binaryen.setDebugInfo(true);
  return module.emitBinary();
}

const program = await readFile(process.argv[2]);
const failure = await run(program);
if (!failure) {
  console.log("ok with a 32-bit usize");
} else if (failure.test) {
  console.error(`test ${failure.test} FAILED\n${failure.message}`);
} else {
  const { test } = await run(await stoppingAtErrors(program));
  console.error(test ? `test ${test} FAILED\nIt returned an error. To see which, unwrap it.` : `FAILED outside any test\n${failure.message}`);
}
process.exitCode = failure ? 1 : 0;
