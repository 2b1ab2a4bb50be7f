import { createHash } from 'node:crypto';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';

const SUFFIX = '.ts?wasm';
const FLAGS = ['-O3', '--noAssert', '--enable', 'simd', '--runtime', 'stub', '--use', 'abort='];
const modules = join(import.meta.dirname, '..', 'node_modules');

async function compile(path) {
  const { main } = await import('assemblyscript/asc');
  let code;
  const { error, stderr } = await main([basename(path), '--baseDir', dirname(path), '-o', 'out.wasm', ...FLAGS], {
    writeFile: (_, contents) => void (code = contents),
  });
  if (error) throw new Error(`${path} does not compile:\n${stderr.toString()}`);
  return Buffer.from(code);
}

/** The compiler takes seconds to start, so its output is kept by the hash of all that goes into it. */
async function compiled(path) {
  const inputs = [FLAGS.join(), await readFile(path), await readFile(join(modules, 'assemblyscript', 'package.json'))];
  const hash = inputs.reduce((sum, input) => sum.update(input), createHash('sha256')).digest('hex');
  const kept = join(modules, '.cache', 'assemblyscript', `${hash}.wasm`);
  const code = await readFile(kept).catch(() => undefined);
  if (code) return code;
  await mkdir(dirname(kept), { recursive: true });
  await writeFile(`${kept}.${process.pid}`, await compile(path));
  await rename(`${kept}.${process.pid}`, kept);
  return readFile(kept);
}

/** A Vite plugin: importing `file.ts?wasm` gives the WebAssembly of that one AssemblyScript file, in base64. */
export const assemblyScript = () => ({
  name: 'assemblyscript',
  enforce: 'pre',
  async load(id) {
    if (!id.endsWith(SUFFIX)) return undefined;
    const path = id.slice(0, id.lastIndexOf('?'));
    this.addWatchFile(path);
    return `export default '${(await compiled(path)).toString('base64')}';`;
  },
});
