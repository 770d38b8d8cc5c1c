import './no-eval.js';
import { connection } from './api.js';
import { keepFramed } from './canvas/framing.js';
import { keepPainted } from './canvas/paint.js';
import { followKeys } from './commands.js';
import { followPointer } from './editor/pointer.js';
import { showHeading } from './panels/heading.js';
import { showInspector } from './panels/inspector.js';
import { showLayers } from './panels/layer-bar.js';
import { showQueue } from './panels/queue.js';
import { showRelink } from './panels/relink.js';
import { showSidePanel } from './panels/side-panel.js';
import { showStages } from './panels/stage-bar.js';
import { showTools } from './panels/tool-bar.js';
import { catchUp, listedRows, loadQueue, openSheet, setFilter } from './session.js';
import { showSolid } from './solid/panel.js';
import { complain, state, update } from './state.js';

/** How often the page asks whether the server is still there. */
const HEARTBEAT_MS = 2000;

const namedSheet = (): string | null => new URLSearchParams(location.hash.slice(1)).get('sheet');

async function start(): Promise<void> {
  const named = namedSheet();
  if (named) await openSheet(named);
  await loadQueue();
  if (!listedRows().length) setFilter({ stage: 'All' });
  const [worst] = listedRows();
  if (worst && !state.name) await openSheet(worst.name);
}

for (const show of [
  showHeading,
  showQueue,
  showStages,
  showRelink,
  showTools,
  showLayers,
  showSidePanel,
  showInspector,
  showSolid,
])
  show();
connection.onChange = (answered): void => update({ offline: !answered });
keepFramed();
keepPainted();
followPointer();
followKeys();

// The heading tells of a server that is gone, and the next change of anything else.
const listen = (): unknown => document.hidden || catchUp().catch(() => undefined);
window.addEventListener('focus', listen);
setInterval(listen, HEARTBEAT_MS);
window.addEventListener('hashchange', () => {
  const named = namedSheet();
  if (named && named !== state.name) void openSheet(named);
});
window.addEventListener('beforeunload', (event) => (state.saving || state.unentered) && event.preventDefault());
start().catch(complain);
