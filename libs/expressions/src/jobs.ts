// Importing these modules defines their jobs, for worker threads.
import './compile/loop.js';
import './numerics/eigen.js';
import './numerics/filters.js';
import './numerics/gradient.js';
import './numerics/nearest.js';
import './numerics/sample.js';
import './numerics/zone-measures.js';
