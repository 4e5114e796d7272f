// Setting an exercise, answering it and marking it.
import assert from "node:assert/strict";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { after, before, test } from "node:test";
import readQr from "jsqr";
import { PNG } from "pngjs";
import { PROJECTOR, accessible, fits } from "./support/room.js";
import { PHONE, button, chooseCell, design, figure, harness, mdsc, number, reads, scratch, settled, type, value } from "./support/site.js";

const shared = harness({ before, after });
const TASK = "=1+1 <b>Move</b> two cells & hand in, Öğrenci";
const link = (...words) => mdsc("link", ...words, "--base", shared.site.url).trim();
const banner = (page) => page.getByRole("region", { name: "Exercise", exact: true });
const alert = (page) => page.locator(".notice.error p");
const cells = (page) => page.locator(".marks tbody tr").evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

async function handIn(page, verdict) {
  await button(page, "Hand in").press("Enter");
  await reads(value(page, "verdict"), verdict);
  const answer = await page.getByLabel("Your answer's link").inputValue();
  await page.keyboard.press("Escape");
  return answer;
}

/** Pastes as a user does, so that the page's own handlers see it. */
async function paste(page, target, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await target.focus();
  await page.keyboard.press("Control+V");
}

test("a lecturer sets an exercise, a student answers it, and the lecturer marks the class", async (t) => {
  const lecturer = await shared.visit(t, `${link("few-moves", "--lock", "none").replace(/&task=.*&seed/, "&seed")}&view=exercises`);
  await button(lecturer, "Set your own").click();
  await lecturer.getByRole("textbox", { name: "Task" }).fill(TASK);
  await reads(value(lecturer, "start-cycles"), "1,236,756");
  await type(lecturer, "Most cycles", "1236756");
  await reads(value(lecturer, "review"), /solved at the start; lower the goal/);
  await type(lecturer, "Most cycles", "1,200,000");
  for (const name of ["partition", "lifting"]) {
    await button(lecturer.getByRole("group", { name: "Lock" }), name).click();
  }
  await type(lecturer, "Most relocated cells", "2");
  await reads(value(lecturer, "review"), "Not solved at the start: 1,236,756 8-cycles, 36,756 above the goal of 1,200,000.");
  const exercise = await lecturer.getByLabel("The exercise's link").inputValue();
  assert.match(exercise, /&goal=8:1200000&lock=partition,lifting&cap=2&/);
  await settled(lecturer);
  const picture = PNG.sync.read(await figure(lecturer, "exercise-qr").locator("canvas").screenshot());
  assert.equal(readQr(new Uint8ClampedArray(picture.data), picture.width, picture.height).data, exercise);
  // Trying it does not change what the students get.
  await button(lecturer, "Try it as a student").click();
  await chooseCell(lecturer, 0, 5);
  await lecturer.keyboard.press("1");
  await reads(value(lecturer, "task-cap"), "1 of 2");
  await button(lecturer, "Exercises").click();
  await lecturer.reload();
  assert.equal(await lecturer.getByLabel("The exercise's link").inputValue(), exercise);

  const student = await shared.visit(t, exercise);
  await reads(value(student, "task"), TASK);
  await reads(value(student, "task-goal"), "at most 1,200,000 8-cycles, and none shorter");
  await reads(value(student, "task-locks"), "parameters, partition, lifting");
  await reads(value(student, "task-now"), "8-cycles: 1,236,756 (36,756 to go)");
  await reads(value(student, "task-cap"), "0 of 2");
  // The keyboard begins in the first matrix that is not locked.
  await chooseCell(student, 0, 0);
  await student.keyboard.press("1");
  await reads(value(student, "task-now"), /\(solved\)$/);
  const count = await number(value(student, "cycles-8"));
  const cycles = count.toLocaleString("en");
  const answer = await handIn(student, `This answer passes: it meets the goal with ${cycles} 8-cycles.`);
  assert.equal(JSON.parse(mdsc("count", answer, "--json")).cycles[8], count);
  await chooseCell(student, 0, 1);
  for (const key of ["1", "ArrowRight", "2"]) {
    await student.keyboard.press(key);
  }
  await reads(value(student, "task-cap"), "3 of 2: too many");
  const greedy = await handIn(student, "This answer does not pass yet: 3 relocated cells, above the cap of 2.");

  await button(lecturer, "Mark its answers").click();
  const answers = [
    `Student 1 ${exercise}`,
    `<i>Student 2</i> ${answer}`,
    `Student 3 ${greedy.replace("cap=2", "cap=9")}`,
    `=Student 4 ${answer}`,
    `Student 5 ${answer.slice(0, -5)}`,
    `Student 6 ${answer.replace("L=10", "L=5")}`,
  ].join("\n");
  await paste(lecturer, lecturer.getByRole("textbox", { name: "Answers" }), answers);
  await reads(value(lecturer, "marks-summary"), "2 of 6 answers passed.");
  const table = await cells(lecturer);
  assert.deepEqual(table.map((row) => row.slice(0, 3).join()), [
    "1,<i>Student 2</i>,pass", "1,=Student 4,pass", "3,Student 1,fail", ",Student 3,fail", ",Student 5,fail", ",Student 6,fail",
  ]);
  assert.deepEqual(table[0].slice(3, 6), [cycles, "1", "set 1"]);
  [/unchanged from the start/, /above the cap of 2/, /cut off/, /locks it at 10/].forEach((reason, row) => assert.match(table[2 + row][6], reason));
  await reads(value(lecturer, "marks-remarks"), "Set 1 handed in the same design: <i>Student 2</i>; =Student 4.");

  const [saved] = await Promise.all([lecturer.waitForEvent("download"), button(lecturer, "Save as CSV").click()]);
  const file = join(await scratch(t), "answers.txt");
  await writeFile(file, answers);
  const csv = await readFile(await saved.path(), "utf8");
  assert.equal(csv, mdsc("mark", exercise, file, "--csv", "-"));
  assert.ok(csv.includes(`"'=Student 4",pass,1,${count},1,set 1,`) && csv.includes(`"'${TASK}"`));

  const [opened] = await Promise.all([lecturer.context().waitForEvent("page"), lecturer.getByRole("link", { name: "Student 3" }).click()]);
  await reads(value(opened, "task-cap"), "3 of 2: too many");
});

test("what is locked stays as it is, across a reload, until the student leaves", async (t) => {
  const page = await shared.visit(t, link("gd-md-code-3.1", "--goal", "8:230000", "--lock", "partition,lifting", "--cap", "18"));
  await chooseCell(page, 0, 0);
  await page.keyboard.press("+");
  await reads(value(page, "task-now"), /cycles: (?!239,752)[\d,]+ \(.* go/);
  await settled(page);
  const edited = await value(page, "task-now").textContent();
  await page.reload();

  await chooseCell(page, 0, 0);
  await page.keyboard.press("ArrowUp");
  await reads(page.locator(".inspector .hint"), "locked by the exercise");
  await page.keyboard.press("+");
  await reads(alert(page), /^This exercise locks the lifting\. /);
  await page.locator('[data-parameter="L"] input').press("ArrowDown");
  await reads(alert(page), /^This exercise locks L \(.*\) at 10\. /);
  await page.getByLabel("Preset").selectOption("search-3.1-sc-kept");
  await reads(alert(page), /which a preset would replace/);
  assert.equal(await page.getByLabel("Preset").inputValue(), "");
  await button(page.locator(".designer"), "lifting").click();
  await reads(alert(page), /so Design keeps it/);
  await paste(page, button(page, "Hand in"), mdsc("export", "search-3.1", "--format", "json"));
  await reads(alert(page), /^This exercise locks the partition\. /);
  await paste(page, button(page, "Hand in"), link("sc-code-3"));
  await reads(alert(page), /^This exercise locks M /);
  await reads(value(page, "task-now"), edited);

  await button(page, "Start again").click();
  await reads(value(page, "task-now"), "8-cycles: 239,752 (9,752 to go)");
  await paste(page, button(page, "Hand in"), link("search-3.1-sc-kept"));
  await reads(value(page, "task-now"), "8-cycles: 226,136 (solved)");

  const changed = await shared.visit(t, (await handIn(page, /passes/)).replace("L=10", "L=5"));
  await reads(value(changed, "task-breach"), /is 5, but the exercise locks it at 10/);
  await reads(value(changed, "task-now"), /^8-cycles: [\d,]+$/);

  await button(page, "Leave").click();
  await type(page, await page.locator('[data-parameter="L"] input').getAttribute("aria-label"), "20");
  await reads(value(page, "length"), "34,960");
  assert.equal(await banner(page).count(), 0);
  await button(page, "Undo").click();
  await button(page, "Undo").click();
  await reads(value(page, "task-now"), "8-cycles: 226,136 (solved)");
});

test("a shipped exercise starts from its card or its short link, and Design keeps to its rules", async (t) => {
  const page = await shared.visit(t, "#v=1&view=exercises");
  await button(page, "Start: Your first shift").press("Enter");
  await reads(value(page, "task-now"), "4-cycles: 9 (all must go)");
  await chooseCell(page, 1, 1);
  for (const key of ["1", "ArrowRight", "2"]) {
    await page.keyboard.press(key);
  }
  await reads(value(page, "task-now"), "4-cycles: 0 (solved)");

  await page.goto(`${shared.site.url}#v=1&exercise=beat-forecast`);
  await reads(value(page, "task-cap"), "0 of 12");
  await button(page.locator(".designer"), "Paper's").click();
  await type(page, "Density in percent", "21");
  await design(page);
  await reads(value(page, "task-cap"), "12 of 12");
  await reads(value(page, "task-now"), /\(solved\)$/);
});

test("a class of 500 is marked from a form's file or a long paste, a page at a time", async (t) => {
  const [good, same] = [link("search-3.1-sc-kept"), link("gd-md-code-3.1")];
  const rows = Array.from({ length: 500 }, (_, row) => `2.3.2026 9:14;Öğrenci ${row + 1};${row % 5 ? same : good}`);
  const page = await shared.visit(t, "#v=1&view=exercises&desk=mark");
  await type(page, "Exercise link", `${same}&goal=8:230000`);
  const buffer = Buffer.from(`\ufeffTimestamp;Name;Link\r\n${rows.join("\r\n")}`, "utf16le");
  await page.locator(".marking input[type=file]").setInputFiles({ name: "form.csv", mimeType: "text/csv", buffer });
  await reads(value(page, "marks-summary"), "100 of 500 answers passed.");
  assert.deepEqual((await cells(page))[1].slice(0, 4), ["1", "Öğrenci 6", "pass", "226,136"]);
  await button(page, "Previous").click();
  await reads(value(page, "marks-rows"), "Rows 476 to 500 of 500");
  assert.deepEqual((await cells(page)).at(-1).slice(0, 4), ["101", "Öğrenci 500", "fail", "239,752"]);

  await paste(page, page.getByRole("textbox", { name: "Answers" }), rows.slice(100).join("\n"));
  await reads(value(page, "answers-source"), "Marking a pasted list.");
  await button(page, "Workbench").click();
  await button(page, "Exercises").click();
  await reads(value(page, "marks-summary"), "80 of 400 answers passed.");
  await page.getByRole("textbox", { name: "Answers" }).fill(`Late student ${good}`);
  await reads(value(page, "marks-summary"), "81 of 401 answers passed.");
  assert.doesNotMatch(page.url(), /renci/);
});

for (const [name, options] of [["a phone", PHONE], ["a dark desktop", { colorScheme: "dark" }]]) {
  test(`on ${name}, the banner and each pane pass axe and do not overflow`, async (t) => {
    const page = await shared.visit(t, "#v=1&exercise=few-moves&view=exercises", { ...options, reducedMotion: "reduce" });
    await reads(value(page, "task-cap"), "0 of 6");
    for (const pane of ["Try one", "Set your own", "Mark answers"]) {
      await button(page, pane).click();
      await settled(page);
      await accessible(page, pane);
    }
    await page.getByRole("textbox", { name: "Answers" }).fill(`${"Student".repeat(20)} ${page.url()}\nStudent 2`);
    await reads(value(page, "marks-summary"), "0 of 2 answers passed.");
    await settled(page);
    await accessible(page, "marks");
    await button(page, "Hand in").click();
    await accessible(page, "Hand in");
  });
}

test("on a projector, the banner leaves room for the view", async (t) => {
  const page = await shared.visit(t, "#v=1&exercise=beat-search&view=cycles&theme=projector", PROJECTOR);
  await reads(value(page, "task-cap"), "0 of 18");
  await settled(page);
  await fits(page, "Cycles");
});
