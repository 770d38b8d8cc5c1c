import type { StagePicture } from '../../protocol.js';
import { address, api } from '../api.js';
import { zoomTo } from '../canvas/framing.js';
import { button, type Child, fill, h } from '../dom.js';
import { takeTool } from '../editor/drafting.js';
import { complain, type State, showsTraced, state, tell, update, watch } from '../state.js';
import { signs } from './layer-bar.js';

let wanted: StagePicture | undefined;

async function showPicture(picture: StagePicture | undefined): Promise<void> {
  const { sheet } = state;
  wanted = picture;
  if (!picture || !sheet) return update({ picture: undefined });
  const image = await api.image(address('picture', sheet.row.name, { file: picture.file }));
  if (state.sheet !== sheet || wanted !== picture) return;
  takeTool(undefined);
  update({ picture: { ...picture, image } });
}

/** Steps through the stages' pictures and the result after them, and round again. The camera stays where it is. */
export async function stepStage(by: 1 | -1): Promise<void> {
  const { sheet } = state;
  if (!sheet) return;
  if (!state.pictures) {
    update({ notice: { text: 'Making the picture of each stage…', tone: 'waiting' } });
    const pictures = await api.pictures(sheet.row.name);
    update({ notice: undefined });
    if (state.sheet !== sheet) return;
    if (!pictures.length) tell('No stage has a picture of this sheet.');
    update({ pictures });
  }
  const stops = [...(state.pictures ?? []), undefined];
  const here = stops.findIndex((stop) => stop?.file === state.picture?.file);
  await showPicture(stops.at((here + by) % stops.length));
}

function stageButtons(): Child {
  const { pictures, picture, sheet } = state;
  const title = "Each stage's picture, at the same spot ([ and ])";
  if (!pictures) return button('Stages…', () => stepStage(1).catch(complain), { title, disabled: !sheet });
  return pictures.map((each) =>
    button(each.stage, () => showPicture(each).catch(complain), {
      title,
      ariaPressed: String(each.file === picture?.file),
    }),
  );
}

function viewButton(label: string, showing: State['showing'], title: string): HTMLElement {
  const choose = (): void => {
    wanted = undefined;
    if (showing !== 'traced') takeTool(undefined);
    update({ showing, picture: undefined });
  };
  return button(label, choose, {
    title,
    ariaPressed: String(!state.picture && (showsTraced() ? 'traced' : state.showing) === showing),
  });
}

export function showStages(): void {
  watch(['sheet', 'pictures', 'picture', 'showing', 'tool'], () =>
    fill(
      'stages',
      h(
        'div',
        'joined',
        viewButton('Result', 'result', 'Aligned to the dimensions, as in the DXF (T)'),
        viewButton('As traced', 'traced', 'Before alignment, on the ink of the scan (T)'),
        viewButton('Proof', 'proof', 'The result over the scan, with the places where they differ (V)'),
      ),
      h('div', 'joined', stageButtons()),
      h('span', 'grow'),
      !state.pictures && [
        signs(),
        state.sheet?.traced?.toScan && h('span', 'quiet', h('kbd', {}, 'Space'), 'bare scan'),
      ],
      button('Fit', () => zoomTo(), { title: 'Show the whole sheet (F)' }),
    ),
  );
}
