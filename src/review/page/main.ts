import './no-eval.js';
import { keepFramed } from './canvas/framing.js';
import { keepPainted } from './canvas/paint.js';
import { followKeys } from './commands.js';
import { followPointer } from './editor/pointer.js';
import { showHeading } from './panels/heading.js';
import { showInspector } from './panels/inspector.js';
import { showLayers } from './panels/layer-bar.js';
import { showQueue } from './panels/queue.js';
import { showSidePanel } from './panels/side-panel.js';
import { showStages } from './panels/stage-bar.js';
import { showTools } from './panels/tool-bar.js';
import { catchUp, listedRows, loadQueue, openSheet, setFilter } from './session.js';
import { complain, state } from './state.js';

const namedSheet = (): string | null => new URLSearchParams(location.hash.slice(1)).get('sheet');

async function start(): Promise<void> {
  const named = namedSheet();
  if (named) await openSheet(named);
  await loadQueue();
  if (!listedRows().length) setFilter({ stage: 'All' });
  const [worst] = listedRows();
  if (worst && !state.name) await openSheet(worst.name);
}

for (const show of [showHeading, showQueue, showStages, showTools, showLayers, showSidePanel, showInspector]) show();
keepFramed();
keepPainted();
followPointer();
followKeys();

window.addEventListener('focus', () => catchUp().catch(complain));
window.addEventListener('hashchange', () => {
  const named = namedSheet();
  if (named && named !== state.name) void openSheet(named);
});
window.addEventListener('beforeunload', (event) => state.saving && event.preventDefault());
start().catch(complain);
