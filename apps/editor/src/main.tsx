// First, since the modules below make schemas and styles as they load.
import './security-policy.js';
import '@fontsource-variable/inter';
import './ui/tokens.css';
import './ui/base.css';
import { createRoot } from 'react-dom/client';
import { placeNewNodes } from './actions/layout.js';
import { enlargeFirstWindow } from './actions/windows.js';
import { listenForShortcuts } from './commands/shortcuts.js';
import { followScope } from './groups/actions.js';
import { followGroupStatuses } from './groups/statuses.js';
import { isHomePage } from './keeping/home-address.js';
import { HomePage } from './keeping/HomePage.js';
import { connect } from './server/connection.js';
import { App } from './shell/App.js';
import { FaultBoundary } from './shell/FaultBoundary.js';
import { followPreferences } from './state/preferences.js';

const preferences = followPreferences();
const connection = isHomePage() ? undefined : connect(preferences);
await preferences;
createRoot(document.getElementById('root')!).render(
  <FaultBoundary>{isHomePage() ? <HomePage /> : <App />}</FaultBoundary>,
);

if (!isHomePage()) {
  listenForShortcuts();
  await connection;
  enlargeFirstWindow();
  followScope();
  followGroupStatuses();
  placeNewNodes();
}
