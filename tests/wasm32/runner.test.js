// The runner sees nothing of the tests that pass, so this shows that it does see those that fail.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, scratch } from "../support/site.js";

const FLAGS = "--test --crate-name=sample --target=wasm32-unknown-unknown -Copt-level=2 -Coverflow-checks -Csymbol-mangling-version=v0 -Clink-arg=--demangle";

/** Runs a test between two that pass. */
async function run(t, source) {
  const program = join(await scratch(t), "sample.wasm");
  const input = `#[test] fn a() {} mod inner { #[test] ${source} } #[test] fn z() {}`;
  execFileSync("rustc", [...FLAGS.split(" "), "-o", program, "-"], { input });
  return spawnSync(process.execPath, [join(ROOT, "tests/wasm32/runner.js"), program], { encoding: "utf8" });
}

test("tests that pass do so with a 32-bit usize", async (t) => {
  const { status, stderr } = await run(t, "fn width() { assert_eq!(usize::BITS, 32) }");
  assert.equal(status, 0, stderr);
});

for (const [what, source, said] of [
  ["an assertion", 'fn faulty() { [1].iter().for_each(|&n| assert_eq!(n, 2, "γ is off")) }', /γ is off\n {2}left: 1\n right: 2/],
  ["a size that wraps at 32 bits", "fn faulty() { assert!(std::hint::black_box(1usize << 16) * 65_536 != 1) }", /multiply with overflow/],
  ["a returned error", 'fn faulty() -> Result<(), String> { Err("no such code".into()) }', /returned an error/],
]) {
  test(`${what} fails the run, with the test's name and the cause`, async (t) => {
    const { status, stderr } = await run(t, source);
    assert.equal(status, 1);
    assert.match(stderr, /inner::faulty/);
    assert.match(stderr, said);
  });
}
