import { editingCommands } from './editing.js';
import { fileCommands } from './files.js';
import { graphCommands } from './graph.js';
import { helpCommands } from './help.js';
import { movieCommands } from './movies.js';
import { groupCommands } from './groups.js';
import { imageCommands } from './images.js';
import { navigationCommands } from './navigation.js';
import { nodeCommands } from './nodes.js';
import { runCommands } from './run.js';
import { timeCommands } from './time.js';
import { timelineCommands } from './timeline.js';
import { viewCommands } from './view.js';

export { type Command, isEnabled } from './command.js';

/** Every command that needs no argument, one file to a topic. Buttons, menus and keys all come here. */
export const commands = {
  // First, so that Esc cancels work before it clears the selection.
  ...runCommands,
  ...graphCommands,
  ...fileCommands,
  ...nodeCommands,
  ...editingCommands,
  ...groupCommands,
  ...imageCommands,
  ...viewCommands,
  ...navigationCommands,
  ...timelineCommands,
  ...timeCommands,
  ...helpCommands,
  ...movieCommands,
};
