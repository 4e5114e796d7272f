// Today's command against the last release's, taking turns so that both meet the same machine.
// `cargo xtask bench release` builds both and runs this.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { heading, row } from "../support/table.js";

const PROGRAMS = [process.argv[2], process.env.MDSC];
const ROUNDS = 5;
const SIMULATION = "simulate gd-md-code-3.1 --ebn0 3.2 --frame-errors 1e6 --max-frames 10000 --seed 1";
const DESIGN = "design --gamma 3 --kappa 19 -z 23 -L 10 -m 2 -M 4 --cycle 8 --seed 1 --threads 1";
/** Each is bounded by steps and not by seconds, so that both programs do the same work. */
const JOBS = [
  ["Count of a design", "count search-2.2 --up-to 8 --by-cell"],
  ["Count of an expanded matrix", "count matrix.alist"],
  ["Forecast", "forecast --from search-2.2 --cycle 8 --curve"],
  ["Plan", "plan --gamma 3 --length 15000..20000 --rate 0.79..0.83"],
  ["Search", `${DESIGN} --method search --max-relocations 18 --runs 4`],
  ["The paper's method", `${DESIGN} --method paper --density 30 --runs 1000`],
  ["Simulation, one thread", `${SIMULATION} --threads 1`],
  ["Simulation, two threads", `${SIMULATION} --threads 2`],
];

const folder = mkdtempSync(join(tmpdir(), "mdsc-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

function milliseconds(program, line) {
  const started = performance.now();
  execFileSync(program, line.split(" "), { cwd: folder, stdio: "pipe" });
  return performance.now() - started;
}

milliseconds(PROGRAMS[0], "export gd-md-code-3.1 --format alist -o matrix.alist");
console.log(`The best of ${ROUNDS} runs. A ratio below 1 means that today's command is faster.\n`);
heading(["Job"], ["Last release, ms", "Today, ms", "Ratio"]);
for (const [name, line] of JOBS) {
  // Other work on the machine only ever adds time, so the best run is the truest.
  const best = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    for (const side of round % 2 ? [1, 0] : [0, 1]) {
      best[side] = Math.min(best[side], milliseconds(PROGRAMS[side], line));
    }
  }
  row(name, ...best.map((time) => time.toFixed(1)), (best[1] / best[0]).toFixed(2));
}
