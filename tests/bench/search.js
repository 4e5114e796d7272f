// Count against time, for the paper's method and the search. `cargo xtask bench search` runs it,
// and prints the table of docs/search.md.
import { mdsc } from "../support/site.js";
import { heading, row } from "../support/table.js";

const SEEDS = [1, 2, 3, 4, 5];
const TIMES = [0.2, 2];
const code = (...values) => ["--gamma", "--kappa", "-z", "-L", "-m", "-M"].map((flag, index) => `${flag} ${values[index]}`).join(" ");
/** The name, the flags, the cycle length and the cap on relocated cells. */
const ROWS = [
  ["1.1", code(4, 17, 17, 10, 1, 3), 6, 23],
  ["1.1, no cap", code(4, 17, 17, 10, 1, 3), 6],
  ["2.1", code(4, 29, 29, 50, 19, 5), 8, 26],
  ["2.2", code(4, 29, 29, 50, 19, 5), 8, 33],
  ["3.1, SC Code 3 kept", "--from sc-code-3 -M 4 --keep partition,lifting", 8, 18],
  ["3.1", code(3, 19, 23, 10, 2, 4), 8, 18],
  ["4.1", code(3, 17, 7, 100, 9, 9), 8, 18],
  ["4.2", code(3, 17, 7, 100, 9, 13), 8, 16],
  ["5", `${code(4, 17, 17, 50, 4, 3)} --pattern 0,1,4`, 6, 6],
  ["SC 1.1", code(4, 17, 17, 30, 1, 1), 6],
  ["SC 4.1", code(3, 17, 7, 900, 9, 1), 8],
  ["TC 1.1", `${code(4, 17, 17, 150, 4, 1)} --pattern 0,1,4`, 6],
  ["(5, 16, 23, 20, 2, 3), 24 cells", code(5, 16, 23, 20, 2, 3), 6, 24],
  ["(3, 16, 32, 20, 3, 2), 12 cells", code(3, 16, 32, 20, 3, 2), 8, 12],
];

/** The count at each time. A design with shorter cycles does not count. */
function race(flags, cycle, cap, method, seed) {
  const capped = cap === undefined ? "" : ` --max-relocations ${cap}`;
  const line = `design ${flags}${capped} --cycle ${cycle} --method ${method} --seconds ${TIMES.at(-1)} --seed ${seed} --json`;
  const { history } = JSON.parse(mdsc(...line.split(" ")));
  return TIMES.map((time) => {
    const cycles = history.findLast(({ seconds }) => seconds <= time)?.cycles;
    return !cycles || cycles[4] || (cycle > 6 && cycles[6]) ? Infinity : cycles[cycle];
  });
}

const shown = (count) => (count === Infinity ? "–" : count.toLocaleString("en"));
heading(["Code"], [...["Paper", "Search"].flatMap((method) => TIMES.map((time) => `${method}, ${time} s`)), "Search, worst seed"]);
for (const [name, flags, cycle, cap] of ROWS) {
  const [paper, search] = ["paper", "search"].map((method) => {
    const races = SEEDS.map((seed) => race(flags, cycle, cap, method, seed));
    return TIMES.map((_, index) => races.map((counts) => counts[index]).sort((a, b) => a - b));
  });
  row(name, ...[...paper, ...search].map((counts) => shown(counts[SEEDS.length >> 1])), shown(search.at(-1).at(-1)));
}
