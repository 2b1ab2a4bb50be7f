export { Refusal } from './refusal.js';
export { serve, type ServeOptions, type Serving } from './serve.js';
