export { BROWSER_FLAGS, findBrowser } from './find-browser.js';
export { LARGEST_SIDE, RenderSession } from './render-session.js';
export { checkWritable, saveFile } from './save-file.js';
