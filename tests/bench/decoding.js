// How well the codes decode. `cargo xtask bench decoding` runs it: it repeats the published
// points, prints the table of docs/curves.md and draws docs/curves/. It takes up to an hour.
// Run by itself with the names of figures, such as `relocation`, it does only those.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { ROOT, mdsc } from "../support/site.js";
import { heading, row } from "../support/table.js";

/** A point ends at 100 frame errors or after so many bits, and a curve after a point with few errors. */
const bitsFor = (length) => (length < 20_000 ? 4e9 : 1e9);
const FEW_ERRORS = 15;
const MOST_LEVELS = 12;
const only = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "mdsc-"));
const json = (...words) => JSON.parse(mdsc(...words, "--json"));
const simulate = (words, ...flags) => json("simulate", ...words, "--seed", "1", ...flags);

function published() {
  const matrices = join(ROOT, "../shared/matrices");
  if (!existsSync(matrices)) {
    return console.log("The published error rates are not there, and are skipped.");
  }
  heading(["Matrix", "Decoder"], ["Eb/N0", "Published FER", "Ours", "Standard deviations"]);
  for (const line of readFileSync(join(matrices, "error_rates.csv"), "utf8").trim().split(/\r?\n/).slice(1)) {
    const [file, schedule, rule, scale, iterations, level, , errors, , fer] = line.split(",");
    if (fer > 1e-4) {
      const flags = `--schedule ${schedule} --decoder ${rule} --scale ${scale || 1} --iterations ${iterations} --ebn0 ${level} --frame-errors ${fer > 1e-2 ? 1000 : 100} --max-frames 1e7`;
      const [point] = simulate([join(matrices, file)], ...flags.split(" ")).points;
      const deviation = Math.sqrt((1 - fer) / errors + (1 - point.fer) / point.frame_errors);
      row(file, `${schedule} ${rule}`, level, fer, point.fer.toExponential(2), (Math.log(point.fer / fer) / deviation).toFixed(1));
    }
  }
}

function measure(words, file) {
  const { length, points } = simulate(words, "--max-frames", "1");
  const [first, step] = [points[0].ebn0, points[1].ebn0 - points[0].ebn0];
  const add = (level) => simulate(words, "--resume", file, "--ebn0", level.toFixed(4), "--max-frames", `${Math.round(bitsFor(length) / length)}`).points;
  let found = add(first);
  while (found.at(-1).frame_errors >= FEW_ERRORS && found.length < MOST_LEVELS) {
    found = add(found.at(-1).ebn0 + step);
  }
  // A fall from many errors to hardly any in one step says little of the slope.
  const [before, last] = found.slice(-2);
  return last?.frame_errors < 3 && before.frame_errors >= 100 ? add(last.ebn0 - step / 2) : found;
}

/** Where a curve crosses a frame error rate, between two points that have errors. */
function crossing(points, fer) {
  const index = points.findIndex((point) => point.fer < fer);
  const [above, below] = [points[index - 1], points[index]];
  const share = above && below?.fer > 0 && Math.log(above.fer / fer) / Math.log(above.fer / below.fer);
  return share === false || share === undefined ? "–" : (above.ebn0 + share * (below.ebn0 - above.ebn0)).toFixed(2);
}

/** `curves` lists the curves. Each is its name and the arguments of `mdsc simulate`. */
function figure(name, title, curves) {
  if (only.length && !only.includes(name)) {
    return;
  }
  const runs = curves().flatMap(([label, ...words], index) => {
    const file = join(folder, `${name}-${index}.json`);
    const points = measure(words, file);
    const { cycles, spread } = words.length > 1 ? {} : json("count", words[0], "--up-to", "10");
    const counts = [6, 8, 10].map((length) => cycles?.[length].toLocaleString("en") ?? "");
    row(index ? "" : `[${title}](curves/${name}.svg)`, label, ...counts, spread?.toFixed(1) ?? "", ...[1e-1, 1e-2, 1e-3, 1e-4].map((fer) => crossing(points, fer)));
    return [label, file];
  });
  writeFileSync(join(ROOT, `docs/curves/${name}.svg`), execFileSync(join(dirname(process.env.MDSC), "examples/plot_runs"), [title, ...runs]));
}

/** A design by a preset's command, with some flags dropped and one added. */
function redesigned(preset, dropped, added) {
  const command = json("presets").presets.find(({ name }) => name === preset).found_by;
  const file = join(folder, `${preset}${added}.json`);
  mdsc(...`${command.replace(new RegExp(` --(${dropped}) \\S+`, "g"), "")} ${added}`.split(" ").slice(1), "-o", file);
  return [added, file];
}

const byThePaper = (preset) => redesigned(preset, "method|effort|runs|min-spread", "--method paper");
const withoutFloor = (preset) => redesigned(preset, "min-spread", "--min-spread 0");

const PRINTED = ["GD-MD Code 3.1", "gd-md-code-3.1"];
const BASELINES = [["No relocation", "--without-relocation"], ["1D, same length", "--one-dimensional"], ["SC, circulant z·M", "--large-circulant"]];
const withBaselines = (...flags) => [PRINTED, ...BASELINES.map(([label, flag]) => [label, PRINTED[1], flag])].map((curve) => [...curve, ...flags]);
const preset = (name) => [name, name];

if (!only.length) {
  published();
}
mkdirSync(join(ROOT, "docs/curves"), { recursive: true });
heading(["Figure", "Code"], ["6-cycles", "8-cycles", "10-cycles", "Spread, %", "10⁻¹", "10⁻²", "10⁻³", "10⁻⁴"]);
figure("relocation", "Relocation", () => withBaselines());
figure("noisy-copy", "One copy 1 dB noisier", () => withBaselines("--channel", "noisy-copy"));
figure("noisier-copy", "One copy 3 dB noisier", () => withBaselines("--channel", "noisy-copy", "--penalty", "3"));
figure("code-3.1", "3.1", () => [preset("search-3.1"), byThePaper("search-3.1"), PRINTED, preset("search-3.1-sc-kept")]);
figure("code-1.1", "1.1", () => [preset("search-1.1"), byThePaper("search-1.1"), preset("search-1.1-no-cap")]);
figure("code-4.2", "4.2", () => [preset("search-4.2"), byThePaper("search-4.2"), withoutFloor("search-4.2")]);
for (const code of ["2.1", "2.2", "4.1", "5", "sc-1.1", "sc-4.1", "tc-1.1"]) {
  figure(`code-${code}`, code.toUpperCase().replace("-", " "), () => [preset(`search-${code}`), byThePaper(`search-${code}`)]);
}
rmSync(folder, { recursive: true });
