import { counted } from '../../../model/counted.js';
import type { SheetView, SolidInfo } from '../../protocol.js';
import { api, Failure } from '../api.js';
import { button, byId, type Child, fill, h } from '../dom.js';
import { complain, state, watch } from '../state.js';
import { readMesh } from './mesh.js';
import { createViewer } from './viewer.js';

/** The server's answers for a solid that has changed or gone. The sheet's next revision brings the news. */
const OUTDATED = [404, 409];

/** A verdict is given only on the mesh in view, and only while no change to its drawing is under way. */
function verdictOn(solid: SolidInfo, isDrawn: boolean): HTMLElement {
  if (state.saving) return h('b', 'quiet', 'Building the solid again…');
  if (!isDrawn) return h('b', 'quiet', 'The solid is not loaded');
  return solid.verified ? h('b', 'verified', '✓ Verified') : h('b', 'unverified', '✕ Not verified');
}

const sizeOf = ({ volume, faces }: SolidInfo, { result }: SheetView): string =>
  `${Number(volume.toPrecision(6))} ${result?.units}³, ${counted(faces, 'face')}`;

/** The solid lies over a corner of the drawing, so that it stays in sight while its findings are gone through. */
export function showSolid(): void {
  const [panel, viewer] = [byId('solid'), createViewer()];
  /** Digests of the mesh that was asked for last, and of the one in view. */
  let asked: string | undefined;
  let drawn: string | undefined;
  panel.append(viewer.canvas);

  const toggle = (label: string, look: string): Child =>
    button(
      label,
      () => {
        panel.classList.toggle(look);
        describe();
      },
      { ariaPressed: String(panel.classList.contains(look)) },
    );

  function describe(): void {
    const { sheet } = state;
    panel.hidden = !sheet?.solid || state.retouching !== undefined;
    if (!sheet?.solid) return;
    fill(
      'solid-heading',
      h(
        'span',
        'grow',
        verdictOn(sheet.solid, drawn === sheet.solid.mesh),
        h('div', 'quiet', sizeOf(sheet.solid, sheet)),
      ),
      !panel.classList.contains('folded') && toggle('Large', 'large'),
      toggle('Fold', 'folded'),
    );
  }

  async function load(name: string, mesh: string): Promise<void> {
    try {
      const stl = await api.solid(name, mesh);
      if (asked !== mesh) return;
      viewer.show(readMesh(stl));
      drawn = mesh;
      describe();
    } catch (error) {
      if (asked !== mesh) return;
      asked = undefined;
      if (!(error instanceof Failure && OUTDATED.includes(error.status))) complain(error);
    }
  }

  watch(['sheet', 'offline'], () => {
    const { sheet } = state;
    if (sheet?.solid?.mesh === asked) return;
    [asked, drawn] = [sheet?.solid?.mesh, undefined];
    viewer.show(undefined);
    if (sheet && asked) void load(sheet.row.name, asked);
  });
  watch(['name'], viewer.reset);
  watch(['sheet', 'saving', 'retouching'], describe);
}
