import { extentOf } from '../../../formats/layout/extent.js';
import { type Box, grow } from '../../../geometry/box.js';
import { MM_PER_UNIT } from '../../../model/corrections/scale.js';
import { address, request } from '../api.js';
import { button, fill, h, showDialog } from '../dom.js';
import { complain, state, watch } from '../state.js';
import { ratioText, rounded } from '../words.js';

/** ISO 5455. */
const SCALES = [50, 20, 10, 5, 2, 1, 1 / 2, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100];
/** Short and long side, in mm. */
const PAPERS = { A4: [210, 297], A3: [297, 420], A2: [420, 594], A1: [594, 841], A0: [841, 1189] };
/** In mm: what a printer cannot reach, and the line that states the scale. */
const [MARGIN, CAPTION] = [6, 6];
/** In mm. A smaller print is of no use. */
const SMALLEST = 50;
/** In text heights: most of the SVG's own margin, without which an A4 sheet fits A4 again. */
const TRIM = 1.8;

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
  return fitting && Math.max(...picture) >= SMALLEST ? [{ ratio, picture, ...fitting }] : [];
}

async function printSheet(name: string, box: Box, { ratio, page, picture }: Layout): Promise<void> {
  const text = await (await request(address('svg', name))).text();
  const svg = new DOMParser().parseFromString(text, 'image/svg+xml').documentElement;
  svg.setAttribute('viewBox', [box.minX, -box.maxY, box.maxX - box.minX, box.maxY - box.minY].join(' '));
  svg.setAttribute('width', `${picture[0]}mm`);
  svg.setAttribute('height', `${picture[1]}mm`);
  fill('paper', svg, h('div', 'line', h('span', 'ruler', '100 mm on paper'), `Scale ${ratioText(ratio)} · ${name}`));
  const pageRule = new CSSStyleSheet();
  pageRule.replaceSync(`@page { size: ${page[0]}mm ${page[1]}mm; margin: ${MARGIN}mm }`);
  document.adoptedStyleSheets = [pageRule];
  window.print();
}

// The browser's own Print must not find an earlier sheet here.
watch(['sheet'], () => fill('paper'));

export function offerPrint(): void {
  const { name, sheet } = state;
  if (!name || !sheet?.result) return;
  const box = grow(extentOf(sheet.result), -TRIM * sheet.result.textHeight);
  const { minX, minY, maxX, maxY } = box;
  const mmPerUnit = MM_PER_UNIT[sheet.result.units];
  const layouts = SCALES.flatMap((ratio) => layoutOf(ratio, [(maxX - minX) * mmPerUnit, (maxY - minY) * mmPerUnit]));
  const choice = (layout: Layout): HTMLElement => {
    const size = layout.picture.map((side) => rounded(side, 0)).join(' × ');
    return button(
      [h('b', {}, ratioText(layout.ratio)), ` on ${layout.paper} `, h('span', 'quiet', `${size} mm`)],
      () => {
        dialog.close();
        printSheet(name, box, layout).catch(complain);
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
