import { MM_PER_UNIT } from '../../../model/corrections/scale.js';
import type { Settings } from '../../../model/corrections/settings.js';
import { counted } from '../../../model/counted.js';
import type { Drawing, Units, View } from '../../../model/drawing.js';
import type { SheetView } from '../../protocol.js';
import { button, type Child, h, select } from '../dom.js';
import { takeTool } from '../editor/drafting.js';
import { TOOLS } from '../editor/tools.js';
import { cancelSettings, choose, chosenSettings, convertAgain, mirror, startMarking, turnBy } from '../retouch.js';
import { edit } from '../session.js';
import { complain, pointingAt, state } from '../state.js';
import { ratioOf, ratioText, spoken, viewName } from '../words.js';
import { textField } from './text-field.js';

const SCALE_SOURCES: Record<Drawing['scale']['from'], string> = {
  dimensions: 'Found from the dimensions.',
  'title-block': 'Read from the title block.',
  dpi: 'Taken from the resolution of the scan, as if drawn full size.',
  assumed: 'Assumed: nothing on the sheet gives it.',
  cad: 'As in the CAD file.',
  reviewer: 'Set by a reviewer.',
};
const TITLE_FIELDS = ['number', 'title', 'material', 'scale'] as const;
const VIEW_KINDS: View['kind'][] = ['orthographic', 'detail', 'pictorial'];
const MIDDLE_GREY = 128;

const paperRatio = ({ scale, units }: Drawing): number => scale.paperMmPerUnit / MM_PER_UNIT[units];

/** `save` is given the typed scale over the one that is shown. */
function ratioField(label: string, ratio: number, save: (factor: number) => Promise<boolean>): HTMLElement {
  const field = textField(label, ratioText(ratio), async (text) => {
    const wanted = text === ratioText(ratio) ? ratio : ratioOf(text);
    if (!wanted) complain('Write the scale like 1:2 or 5:1.');
    return wanted !== undefined && save(wanted / ratio);
  });
  field.size = 6;
  return field;
}

const titleFields = ({ titleBlock, source }: Drawing): HTMLElement =>
  h(
    'dl',
    {},
    TITLE_FIELDS.map((field) => [
      h('dt', 'quiet', spoken(field)),
      h(
        'dd',
        {},
        textField(spoken(field), titleBlock[field] ?? '', (text) => edit({ type: 'title', ids: [], field, text })),
      ),
    ]),
    h('dt', 'quiet', 'File'),
    h('dd', {}, source.name),
  );

function viewRow(view: View, drawing: Drawing): Child {
  const members = drawing.entities
    .filter((entity) => entity.view === view.id && entity.layer === 'CONTOUR')
    .map(({ id }) => id);
  const [ids, name] = [members.slice(0, 1), viewName(drawing, view)];
  const kinds = VIEW_KINDS.map((kind): [string, string] => [kind, spoken(kind)]);
  return (
    ids.length > 0 &&
    h(
      'div',
      { className: 'line', ...pointingAt(members) },
      h('span', 'grow clipped', name),
      select(`Kind of ${name}`, kinds, view.kind, (kind) => edit({ type: 'view', ids, kind: kind as View['kind'] })),
      ratioField(`Scale of ${name} (${view.id})`, paperRatio(drawing) * view.enlargement, (factor) =>
        edit({ type: 'view', ids, enlargement: view.enlargement * factor }),
      ),
    )
  );
}

function drawingFields(drawing: Drawing): Child {
  const unitButton = (units: Units, label: string): HTMLElement =>
    button(label, () => edit({ type: 'units', ids: [], units }), { ariaPressed: String(drawing.units === units) });
  return [
    h('h2', {}, 'Title block'),
    titleFields(drawing),
    h('h2', {}, 'Units and scale'),
    h('div', 'joined', unitButton('mm', 'Millimetres'), unitButton('in', 'Inches')),
    h(
      'div',
      'line wrap',
      ratioField('Scale on paper', paperRatio(drawing), (factor) =>
        edit({ type: 'scale', ids: [], factor: 1 / factor }),
      ),
      button('From a known length…', () => takeTool(TOOLS.scale)),
    ),
    h('div', 'quiet', SCALE_SOURCES[drawing.scale.from]),
    drawing.views.length > 0 && [h('h2', {}, 'Views'), drawing.views.map((view) => viewRow(view, drawing))],
  ];
}

function thresholdField({ threshold }: Settings): HTMLElement {
  const slider = h('input', { type: 'range', min: '1', max: '254', className: 'grow', ariaLabel: 'Threshold' });
  slider.value = String(threshold ?? MIDDLE_GREY);
  slider.onchange = (): void => choose({ threshold: slider.valueAsNumber });
  return h('div', 'line', 'Threshold', slider, h('span', 'quiet', `${threshold ?? 'automatic'}`));
}

/** What is set, each with a way to take it back. */
function setChips({ crop, erase, mirror: mirrored, turns, threshold }: Settings): Child {
  const chips: [keyof Settings, string | false | undefined][] = [
    ['crop', crop && 'Cropped'],
    ['erase', erase && `${counted(erase.length, 'area')} erased`],
    ['mirror', mirrored && 'Mirrored'],
    ['turns', turns !== undefined && `Turned ${90 * turns}°`],
    ['threshold', threshold !== undefined && `Threshold ${threshold}`],
  ];
  return chips.map(
    ([key, words]) =>
      words && button(`${words} ✕`, () => choose({ [key]: undefined }), { className: 'reading', title: 'Take back' }),
  );
}

function conversionFields(): Child {
  const settings = chosenSettings();
  const markButton = (marking: 'crop' | 'erase', label: string): HTMLElement =>
    button(label, () => startMarking(marking), { ariaPressed: String(state.marking === marking) });
  const units: [string, string][] = [
    ['', 'Units as read'],
    ['mm', 'Millimetres'],
    ['in', 'Inches'],
  ];
  const languages: [string, string][] = [
    ['', 'Language of the batch'],
    ['english', 'English'],
    ['german', 'German'],
    ['russian', 'Russian'],
  ];
  return [
    h('h2', {}, 'Convert again'),
    h(
      'div',
      'line wrap',
      markButton('crop', 'Crop'),
      markButton('erase', 'Erase'),
      button('↺', () => turnBy(-1), { ariaLabel: 'Turn left' }),
      button('↻', () => turnBy(1), { ariaLabel: 'Turn right' }),
      button('Mirror', mirror, { ariaLabel: 'Mirror the scan' }),
    ),
    state.marking &&
      h(
        'div',
        'loose',
        state.marking === 'crop' ? 'Drag a box round what is to stay.' : 'Drag a box over each area that is to go.',
      ),
    thresholdField(settings),
    h(
      'div',
      'line wrap',
      select('Units to read', units, settings.units ?? '', (chosen) =>
        choose({ units: (chosen || undefined) as Settings['units'] }),
      ),
      select('Language', languages, settings.language ?? '', (chosen) =>
        choose({ language: (chosen || undefined) as Settings['language'] }),
      ),
    ),
    h('div', 'line wrap actions', setChips(settings)),
    h(
      'div',
      'line',
      button('Convert again', () => convertAgain().catch(complain), { className: 'primary' }),
      state.retouching && button('Cancel', cancelSettings),
    ),
    h('div', 'quiet', 'Your corrections are made again on the new result.'),
  ];
}

export function sheetPanel({ traced }: SheetView): Child {
  const content = [traced && !state.retouching && drawingFields(traced), state.scan && conversionFields()];
  return traced || state.scan
    ? h('div', 'stack', content)
    : h('p', 'lead quiet', 'This sheet has no drawing, and its scan cannot be shown.');
}
