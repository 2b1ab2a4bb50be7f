export { BROWSER_FLAGS, findBrowser } from './find-browser.js';
export { RenderSession } from './render-session.js';
export { AsideFile, checkWritable, saveFile } from './save-file.js';
export { imagePaths, saveImages } from './save-images.js';
export { makeMovie } from '../movies/movie-maker.js';
export { Refusal } from '../refusal.js';
