import { extentOf } from '../../../formats/layout/extent.js';
import { MM_PER_UNIT } from '../../../model/corrections/scale.js';
import { address, request } from '../api.js';
import { button, fill, h, showDialog } from '../dom.js';
import { complain, state } from '../state.js';
import { ratioText, rounded } from '../words.js';

/** ISO 5455. */
const SCALES = [10, 5, 2, 1, 1 / 2, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100];
/** Short and long side, in mm. */
const PAPERS = { A4: [210, 297], A3: [297, 420], A2: [420, 594], A1: [594, 841], A0: [841, 1189] };
/** In mm: what a printer cannot reach, and the line that states the scale. */
const [MARGIN, CAPTION] = [6, 6];

interface Layout {
  ratio: number;
  paper: string;
  /** Both in mm, as width and height. */
  page: number[];
  picture: number[];
}

/** On the smallest paper that holds it, either way up. */
function layoutOf(ratio: number, fullSize: number[]): Layout[] {
  const picture = fullSize.map((side) => side * ratio);
  const pages = Object.entries(PAPERS).flatMap(([paper, page]) =>
    [page, page.toReversed()].map((turned) => ({ paper, page: turned })),
  );
  const fitting = pages.find(
    ({ page }) => picture[0] + 2 * MARGIN <= page[0] && picture[1] + 2 * MARGIN + CAPTION <= page[1],
  );
  return fitting ? [{ ratio, picture, ...fitting }] : [];
}

async function printSheet(name: string, { ratio, page, picture }: Layout): Promise<void> {
  const text = await (await request(address('svg', name))).text();
  const svg = new DOMParser().parseFromString(text, 'image/svg+xml').documentElement;
  svg.setAttribute('width', `${picture[0]}mm`);
  svg.setAttribute('height', `${picture[1]}mm`);
  fill('paper', svg, h('div', 'line', h('span', 'ruler', '100 mm on paper'), `Scale ${ratioText(ratio)} · ${name}`));
  const pageRule = new CSSStyleSheet();
  pageRule.replaceSync(`@page { size: ${page[0]}mm ${page[1]}mm; margin: ${MARGIN}mm }`);
  document.adoptedStyleSheets = [pageRule];
  window.print();
}

export function offerPrint(): void {
  const { name, sheet } = state;
  if (!name || !sheet?.result) return;
  const { minX, minY, maxX, maxY } = extentOf(sheet.result);
  const mmPerUnit = MM_PER_UNIT[sheet.result.units];
  const layouts = SCALES.flatMap((ratio) => layoutOf(ratio, [(maxX - minX) * mmPerUnit, (maxY - minY) * mmPerUnit]));
  const choice = (layout: Layout): HTMLElement => {
    const size = layout.picture.map((side) => rounded(side, 0)).join(' × ');
    return button(
      [h('b', {}, ratioText(layout.ratio)), ` on ${layout.paper} `, h('span', 'quiet', `${size} mm`)],
      () => {
        dialog.close();
        printSheet(name, layout).catch(complain);
      },
    );
  };
  const dialog = showDialog(
    'Print to scale',
    h(
      'div',
      'stack',
      layouts.map(choice),
      h('p', 'quiet', 'In the print dialog, keep the size at 100%. The print has a 100 mm bar to check it by.'),
    ),
  );
}
