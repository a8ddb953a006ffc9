import { readFileSync } from "node:fs";
import { join } from "node:path";
import axe from "axe-core";
import { preview } from "vite";
import { afterAll, expect, onTestFinished } from "vitest";
import { fromRoot } from "../../../checks/repository.ts";
import { launchBrowser } from "./browser.ts";

const server = await preview({
  root: fromRoot("apps/web"),
  preview: { port: 0 },
  logLevel: "silent",
});
export const [site] = server.resolvedUrls.local;
const browser = await launchBrowser();
afterAll(() => Promise.all([browser.close(), server.close()]));

/** A new visitor. The test fails if a page logs an error or asks another host for anything. */
export async function visit(path = "", { expectedFault = /^$/, ...device } = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...device });
  context.setDefaultTimeout(Number(process.env.PATIENCE ?? 90_000));
  const faults = [];
  context.on("weberror", (fault) => faults.push(fault.error().message));
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("request", (request) => {
    const url = request.url().replace(/^blob:/, "");
    if (!(url.startsWith(site) || url.startsWith("data:")) || request.method() !== "GET")
      faults.push(url);
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults.filter((fault) => !expectedFault.test(fault))).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(site + path);
  return page;
}

/** A visitor with a project of their own. */
export async function visitWith(name, content, device) {
  const page = await visit("", device);
  await page.locator("#budget").waitFor();
  await drop(page, { [name]: content });
  await click(page, "Start the project");
  await page.locator("#summary").waitFor();
  await settle(page);
  return page;
}

export const go = (page, step) => page.locator(`#step-${step}`).click();

export async function set(page, label, value) {
  await page.getByRole("spinbutton", { name: label, exact: true }).fill(String(value));
  await page.keyboard.press("Tab");
  await settle(page);
}

/** The names of the buttons that are pressed in the table of tests. */
export async function marks(page) {
  const pressed = page.locator("#tests [aria-pressed=true]");
  return (await pressed.evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel))).sort();
}
export const marksOf = (page) => expect.poll(() => marks(page));

/** Runs an accessibility checker on the page as it is, and takes a picture if those are wanted. */
export async function inspect(page, name) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run()");
  await screenshot(page, name);
  const faults = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  expect.soft(faults, name).toEqual([]);
}

export const click = (page, name) => page.getByRole("button", { name, exact: true }).click();

export async function choose(page, menu, item) {
  await page.locator(".menu summary").getByText(menu, { exact: true }).click();
  await click(page, item);
}

export const read = async (page, selector) =>
  (await page.locator(selector).allInnerTexts()).join().replace(/\s+/g, " ");
export const textOf = (page, selector) => expect.poll(() => read(page, selector));

/** Waits until nothing is being planned, measured or saved. */
export async function settle(page) {
  await expect.poll(() => page.locator(".busy, [aria-busy=true]").count()).toBe(0);
  await expect.poll(() => page.locator("#status").textContent()).not.toBe("Saving");
}

export async function drop(page, files) {
  const entries = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]);
  const dataTransfer = await page.evaluateHandle((all) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of all) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, entries);
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

export async function download(page, start) {
  const [file] = await Promise.all([page.waitForEvent("download"), start()]);
  return { name: file.suggestedFilename(), content: readFileSync(await file.path()) };
}

const screenshot = (page, name) =>
  process.env.SCREENSHOTS &&
  page.screenshot({
    path: join(process.env.SCREENSHOTS, `${name}.png`),
    fullPage: name !== "playground" && !name.includes("dialog"),
  });

/** Opens a downloaded report, and prints it if pictures are wanted. */
export async function openReport(page, name, { content }) {
  const report = await page.context().newPage();
  await report.setContent(content.toString());
  if (process.env.SCREENSHOTS)
    await report.pdf({ path: join(process.env.SCREENSHOTS, `${name}.pdf`), format: "A4" });
  return report;
}
