import { readFileSync } from "node:fs";
import { atStep, expect, test } from "./playground.js";

test("every link in the guide for teachers opens what it names", async ({ page, open }) => {
  const links = [...readFileSync("docs/teaching.md", "utf8").matchAll(/`#([^`]+)` +\| (.+?) +\|$/gm)];
  expect(links.length).toBeGreaterThan(10);
  for (const [, fragment, heading] of links) {
    await open(fragment);
    const step = fragment.match(/step=(\d+)/);
    if (step) await atStep(page, Number(step[1]));
    await expect(page.locator("h2", { hasText: heading }).first(), fragment).toBeVisible();
  }
});
