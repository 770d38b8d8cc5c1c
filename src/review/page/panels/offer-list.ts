import { button, byId, type Child, h } from '../dom.js';
import { inkOf, widthsOf } from '../editor/ink.js';
import type { Evidence, Offer } from '../offers/offer.js';
import { editAll } from '../session.js';
import { editedDrawing, state, update } from '../state.js';
import { discardTyped } from '../unentered.js';

export function evidence(): Evidence | undefined {
  const [traced, result] = [editedDrawing(), state.sheet?.result];
  return (
    traced &&
    result && { drawing: traced, result, ink: inkOf(state.strokes, traced), widths: widthsOf(state.strokes, traced) }
  );
}

/** Numbered choices, of which 0 always closes the finding. Each shows on the drawing while it is pointed at. `forAll` gives the same for all like it. */
export function offerList(
  offers: Offer[],
  then: () => void,
  forAll?: (offer: Offer) => Offer & { count: number },
): Child {
  const choice = (offer: Offer, content: Child, className: string, title: string): HTMLElement => {
    const [show, hide] = [(): void => update({ previewed: offer }), (): void => update({ previewed: undefined })];
    const take = async (): Promise<void> => {
      // The choice takes the place of whatever was typed for the same value.
      for (const { type, ids } of offer.edits) if (type === 'text' || type === 'delete') ids.forEach(discardTyped);
      if (await editAll(offer.label, offer.edits)) then();
    };
    const element = button(content, take, {
      className,
      title,
      onpointerenter: show,
      onpointerleave: hide,
      onfocus: show,
      onblur: hide,
    });
    element.dataset.kind = offer.kind;
    return element;
  };
  let numbered = 0;
  const rows = offers.map((offer) => {
    const [all, digit] = [forAll?.(offer), offer.kind === 'dismiss' ? '0' : `${++numbered}`];
    return h(
      'li',
      'joined',
      choice(offer, [h('kbd', {}, digit), ' ', offer.label], 'offer grow', offer.label),
      all && all.count > 1 && choice(all, `All ${all.count}`, 'all', `The same for all like this one (Shift+${digit})`),
    );
  });
  return rows.length > 0 && h('ol', 'offers', rows);
}

/** Takes an offer of the selection, or else of the finding in hand. Says whether there is one. */
export function takeOffer(digit: string, forAll: boolean): boolean {
  const rows = byId(state.selection.length ? 'inspector' : 'panel').querySelectorAll('.offers > li');
  const row = [...rows].find((each) => each.querySelector('kbd')?.textContent === digit);
  const chosen =
    (forAll ? row?.querySelector<HTMLElement>('.all') : undefined) ?? row?.querySelector<HTMLElement>('.offer');
  chosen?.click();
  return Boolean(chosen);
}
