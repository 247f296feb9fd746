// Takes the picture of the playground that the README and the docs show.

import { startPlayground } from "./playground-support.js";

const playground = await startPlayground();
try {
  await playground.visit(
    "keywords",
    async (page) => {
      // The picture's edge would cut through this card.
      await page.locator(".card:has(#keywords-code)").evaluate((card: HTMLElement) => (card.hidden = true));
      await page.screenshot({ path: "docs/images/playground.png" });
    },
    {
      viewport: { width: 1280, height: 724 },
      deviceScaleFactor: 1.5,
    },
  );
} finally {
  await playground.stop();
}
