import { gzipSync } from "node:zlib";

/** Opens a page with nothing cached, and gives the gzipped kilobytes of all script that it loads, idle loading included. */
export async function gzippedScriptKb(page, url, act = () => {}) {
  const bodies = [];
  page.on("response", (response) => {
    if (response.headers()["content-type"]?.includes("javascript")) bodies.push(response.body());
  });
  await page.goto(url, { waitUntil: "networkidle" });
  await act();
  await page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
  for (let seen = -1; seen < bodies.length; await page.waitForTimeout(1500)) seen = bodies.length;
  return (
    (await Promise.all(bodies)).reduce((total, body) => total + gzipSync(body).length, 0) / 1000
  );
}
