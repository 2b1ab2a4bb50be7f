// Times the editor on a graph of 300 nodes. Build first, then: node bench/editor.js [CHROMIUM FLAG…]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';

const NODES = 300;
const OPENINGS = 5;
const DRAG_MILLISECONDS = 2000;
const TARGETS = { openMilliseconds: 2000, framesPerSecond: 30 };

function writeCube(path) {
  const values = Array.from({ length: 11 ** 3 }, (_, i) => Math.floor(i / 121));
  const header = '# vtk DataFile Version 3.0\nA cube\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 11 11 11';
  const grid = 'ORIGIN 0 0 0\nSPACING 1 1 1\nPOINT_DATA 1331\nSCALARS heat float 1\nLOOKUP_TABLE default';
  writeFileSync(path, [header, grid, ...values, ''].join('\n'));
}

/** Fifty chains of six nodes, in three columns. The last node is a window. */
function largeGraph(path) {
  const chain = ['database', 'operator.threshold', 'operator.slice', 'operator.threshold', 'plot.pseudocolor'];
  const [nodes, layout] = [{}, {}];
  for (let n = 0; n < NODES; n++) {
    const [row, step] = [Math.floor(n / 6), n % 6];
    const params = { 0: { path }, 2: { origin: [5, 5, (row + 0.5) / 5] } }[step];
    const inputs = step === 0 ? undefined : { data: `n${n - (step === 5 ? 2 : 1)}` };
    nodes[`n${n}`] = { type: chain[step] ?? 'query.area', inputs, params };
    layout[`n${n}`] = [224 * (step + 7 * (row % 3)), 150 * Math.floor(row / 3)];
  }
  nodes[`n${NODES - 1}`] = { type: 'window', inputs: { plots: [`n${NODES - 2}`] } };
  return { meshwire: 1, nodes, layout };
}

/** From the start of navigation until a frame has been drawn with every node and wire in it. */
async function timeOpening(page, url) {
  await page.goto(url, { waitUntil: 'commit' });
  return page.evaluate(async (count) => {
    const frame = () => new Promise(requestAnimationFrame);
    const found = (selector) => document.querySelectorAll(selector).length;
    while (found('[data-node-id]') < count || found('[data-wire]') < (count * 5) / 6) await frame();
    await frame();
    await frame();
    return performance.now();
  }, NODES);
}

/** Drags a node in circles with real mouse events, and counts the frames in which it has moved. */
async function timeDragging(page, id) {
  const node = page.locator(`[data-node-id="${id}"]`);
  const box = await node.boundingBox();
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 6];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 60, y);
  await node.evaluate(({ parentElement: { style } }) => {
    const counter = (window.counter = { frames: 0, start: performance.now() });
    let last;
    const count = () => {
      if (style.transform !== last) counter.frames++;
      last = style.transform;
      if (window.counter === counter) requestAnimationFrame(count);
    };
    requestAnimationFrame(count);
  });
  // Like a mouse, it reports at its own pace, and does not wait for the page.
  const moves = [];
  const session = await page.context().newCDPSession(page);
  for (const start = Date.now(); Date.now() - start < DRAG_MILLISECONDS;) {
    const angle = (Date.now() - start) / 200;
    moves.push(
      session.send('Input.dispatchMouseEvent', {
        type: 'mouseMoved',
        button: 'left',
        buttons: 1,
        x: x + 60 * Math.cos(angle),
        y: y + 60 * Math.sin(angle),
      }),
    );
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  const rate = await page.evaluate(() => (1000 * window.counter.frames) / (performance.now() - window.counter.start));
  await Promise.all(moves);
  await page.keyboard.press('Escape');
  await page.mouse.up();
  return rate;
}

const settle = (page) =>
  page.waitForFunction(
    () => !document.querySelector('[data-state=stale], [data-state=running], [aria-busy=true]'),
    null,
    { polling: 250 },
  );

const folder = mkdtempSync(join(tmpdir(), 'meshwire-bench-'));
writeCube(join(folder, 'cube.vtk'));
const command = fileURLToPath(new URL('../apps/cli/bin/meshwire.js', import.meta.url));
const server = spawn(process.execPath, [command, '--no-open', '--port', '0'], {
  cwd: folder,
  env: { ...process.env, MESHWIRE_HOME: join(folder, 'home') },
  stdio: ['ignore', 'pipe', 'inherit'],
});
const flags = process.argv.slice(2);
let browser;
try {
  const [address] = await once(createInterface(server.stdout), 'line');
  const { origin, searchParams } = new URL(address);
  const token = searchParams.get('token');
  browser = await chromium.launch({
    executablePath: process.env.MESHWIRE_BROWSER ?? '/usr/bin/chromium',
    args: ['--enable-unsafe-swiftshader', ...(flags.length > 0 ? flags : ['--disable-gpu'])],
  });

  const openings = [];
  let page;
  for (let run = 0; run < OPENINGS; run++) {
    if (page) await settle(page);
    await page?.close();
    const stored = await fetch(`${origin}/api/graphs`, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}` },
      body: JSON.stringify({ document: largeGraph(join(folder, 'cube.vtk')) }),
    });
    // Each page has a new context, and so an empty cache.
    page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    openings.push(await timeOpening(page, `${origin}/?token=${token}&graph=${(await stored.json()).id}`));
  }
  console.log(`${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}, Chromium ${browser.version()}`);
  console.log(`Opening ${NODES} nodes: ${openings.map(Math.round).join(', ')} ms`);
  await settle(page);
  console.log(
    `Every node computed and the window drawn: ${Math.round(await page.evaluate(() => performance.now()))} ms`,
  );

  const rates = { 'whole graph in sight': await timeDragging(page, 'n152') };
  await page.keyboard.press('z');
  await settle(page);
  rates['at 100%'] = await timeDragging(page, 'n152');
  for (let step = 0; step < 3; step++) await page.keyboard.press('-');
  await page.getByText('51%').waitFor();
  rates['at 51%, the most cards'] = await timeDragging(page, 'n152');

  for (const [view, rate] of Object.entries(rates)) console.log(`Dragging, ${view}: ${rate.toFixed(0)} frames/s`);
  const isSlow =
    openings.toSorted((a, b) => a - b)[OPENINGS >> 1] > TARGETS.openMilliseconds ||
    Math.min(...Object.values(rates)) < TARGETS.framesPerSecond;
  if (isSlow) process.exitCode = 1;
} finally {
  await browser?.close();
  server.kill();
  await once(server, 'close');
  rmSync(folder, { recursive: true, force: true });
}
