// Importing these modules defines the readers' jobs.
import './series/mesh-key.js';
import './sources/binary-numbers.js';
import './sources/compressed-blocks.js';
import './sources/text-numbers.js';
import './vtk/check-cells.js';
