// The Markdown tables that the benchmarks print for the docs.

export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

/** Columns of words come first. Those of figures are aligned to the right. */
export function heading(words, figures) {
  row(...words, ...figures);
  row(...words.map(() => "---"), ...figures.map(() => "--:"));
}
