// Builds every app, runs `meshwire` with this script's arguments, and keeps both up to date with the source.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { build } from 'vite';

const root = join(import.meta.dirname, '..');
const SERVER_APPS = ['engine', 'orchestrator', 'cli'];

/** The page polls for a new build: the content security policy lets it reach no other server to be told. */
const reloadScript = (stamp) => `setInterval(async () => {
  const response = await fetch('/dev-build.txt').catch(() => undefined);
  if (response?.ok && (await response.text()) !== '${stamp}') location.reload();
}, 500);`;

const reloadOnBuild = {
  name: 'reload-on-build',
  enforce: 'post',
  transformIndexHtml: (_, { path }) =>
    path === '/index.html' ? [{ tag: 'script', attrs: { src: '/dev-reload.js', defer: true }, injectTo: 'head' }] : [],
  generateBundle() {
    const stamp = String(Date.now());
    this.emitFile({ type: 'asset', fileName: 'dev-reload.js', source: reloadScript(stamp) });
    this.emitFile({ type: 'asset', fileName: 'dev-build.txt', source: stamp });
  },
};

/** The apps whose latest build is under way or has failed. */
const unready = new Set([...SERVER_APPS, 'editor']);
let server;
let isOutdated = true;
let restarts = Promise.resolve();

async function stopServer() {
  if (server?.exitCode !== null || server.signalCode !== null) return;
  server.kill();
  await once(server, 'exit');
}

async function restartIfDue() {
  if (!isOutdated || unready.size > 0) return;
  isOutdated = false;
  await stopServer();
  // The tab that the first run opened connects again by itself.
  const args = [...process.argv.slice(2), ...(server ? ['--no-open'] : [])];
  server = spawn(process.execPath, [join(root, 'apps/cli/bin/meshwire.js'), ...args], { stdio: 'inherit' });
}

async function watch(app) {
  const isEditor = app === 'editor';
  const watcher = await build({
    root: join(root, 'apps', app),
    plugins: isEditor ? [reloadOnBuild] : [],
    // What is running may still load the files of the build before.
    build: { watch: {}, emptyOutDir: false, minify: false, sourcemap: isEditor },
  });
  watcher.on('event', ({ code, result }) => {
    if (code === 'BUNDLE_START') unready.add(app);
    if (code !== 'BUNDLE_END') return;
    result.close();
    console.error(`Built ${app}.`);
    unready.delete(app);
    isOutdated ||= !isEditor;
    restarts = restarts.then(restartIfDue);
  });
}

for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stopServer().then(() => process.exit()));
for (const app of [...unready]) await watch(app);
