// Playwright drives only its own build of Firefox, so Puppeteer drives the stock one.
import puppeteer from "puppeteer-core";
import { expect, test } from "./playground.js";
import { findProgram } from "./programs.js";

test("the main route works in Firefox", async ({ site }) => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: findProgram("firefox") });
  try {
    const page = await browser.newPage();
    const text = (selector) => expect.poll(() => page.evaluate((selector) => document.querySelector(selector)?.textContent, selector));
    await page.setViewport({ width: 1366, height: 768 });
    await page.goto(`${site}#instance=ta001&algorithm=neh&step=12`);
    await text("#whereabouts").toBe("Step 12");
    await page.keyboard.press("ArrowRight");
    await text("#sentence").toContain("is tried in all 11 places");
    await page.click("#run");
    await text("#value").toBe("1286");
    await (await page.$("#file")).uploadFile("tests/fixtures/inputs/clean.csv");
    await text("#value").toBe("39");
    const colours = await page.$eval("canvas", (canvas) => new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size);
    expect(colours).toBeGreaterThan(50);
  } finally {
    await browser.close();
  }
});
