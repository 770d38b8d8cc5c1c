import type { Verdict } from '../../model/corrections/edit.js';
import { counted } from '../../model/counted.js';
import { type Finding, isOpen, questionsConversion } from '../../model/finding.js';
import { button, h, showDialog } from './dom.js';
import { closing } from './offers/index.js';
import { edit, editAll, listedRows, neighbour, openSheet, settled } from './session.js';
import { complain, state, tell } from './state.js';
import { enterAll } from './unentered.js';
import { spoken } from './words.js';

const USUAL_REASONS = ['The scan is unreadable', 'The original is wrong', 'It is no part drawing', 'Quicker to redraw'];
const MOST_LISTED = 6;

export const acceptAsDrawn = (findings: Finding[]): Promise<boolean> =>
  editAll(`Accept ${counted(findings.length, 'finding')} as drawn`, findings.map(closing));

async function judge(verdict: Verdict, reason?: string): Promise<void> {
  const { name } = state;
  if (!(await edit({ type: 'verdict', ids: [], verdict, reason })) || state.name !== name) return;
  const next = neighbour(1, (row) => !row.verdict) ?? listedRows().find((row) => !row.verdict);
  const said = `${name} is ${verdict}.`;
  tell(next ? said : `${said} Every sheet of this list has a verdict.`);
  if (next) await openSheet(next.name);
}

/** A verdict is on what is shown, so whatever has been typed or is on its way is saved first. */
async function isReady(): Promise<boolean> {
  const { name } = state;
  if (state.offline) complain('The server does not answer, so no verdict can be given.');
  else if (state.retouching) complain('The new settings are not applied yet. Convert again, or cancel them.');
  else return (await settled()) && (await enterAll()) && state.name === name && state.sheet !== undefined;
  return false;
}

function askToApprove(ours: Finding[], theirs: Finding[], warning: string | undefined): void {
  const then = (act: () => Promise<unknown>) => (): void => {
    dialog.close();
    act().catch(complain);
  };
  const listed = (findings: Finding[], what: string): HTMLElement[] | false =>
    findings.length > 0 && [
      h('p', {}, `${counted(findings.length, 'finding')} about ${what}:`),
      h(
        'ul',
        'quiet',
        findings.slice(0, MOST_LISTED).map(({ code, message }) => h('li', 'clipped', `${spoken(code)}: ${message}`)),
      ),
    ];
  const isClear = !ours.length && !warning;
  const edits = [...ours, ...theirs].map(closing);
  const close = async (): Promise<unknown> =>
    (await editAll(`Close ${counted(edits.length, 'finding')}`, edits)) && judge('approved');
  const back = button('Go back', () => dialog.close());
  const words = ours.length ? 'I have checked them: close them and approve' : 'Accept as drawn, and approve';
  const go = button(words, then(close), { className: isClear ? 'primary' : '' });
  const leave = button(
    edits.length ? 'Approve, and leave them open' : 'Approve',
    then(() => judge('approved')),
  );
  const dialog = showDialog(
    ours.length ? 'Approve a sheet that may not be faithful?' : 'Approve this sheet?',
    warning && h('p', 'warning', warning),
    listed(ours, 'the conversion'),
    listed(theirs, 'the original'),
    h('div', 'line wrap', edits.length > 0 && go, leave, back),
  );
  (isClear ? go : back).focus();
}

export async function approve(): Promise<void> {
  const before = state.notice;
  if (!(await isReady())) return;
  const warning = state.notice !== before && state.notice?.tone === 'bad' ? state.notice.text : undefined;
  const open = state.sheet?.traced ? state.sheet.findings.filter(isOpen) : [];
  const [ours, theirs] = [open.filter(questionsConversion), open.filter((each) => !questionsConversion(each))];
  if (open.length || warning) askToApprove(ours, theirs, warning);
  else await judge('approved');
}

export async function reject(): Promise<void> {
  if (!(await isReady())) return;
  const input = h('input', {
    className: 'grow',
    required: true,
    pattern: '.*\\S.*',
    maxLength: 500,
    size: 50,
    ariaLabel: 'Reason',
  });
  const give = (reason: string): void => {
    dialog.close();
    judge('rejected', reason).catch(complain);
  };
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    give(input.value);
  };
  const dialog = showDialog(
    'Why is this sheet rejected?',
    h('form', { onsubmit, className: 'line' }, input, h('button', 'primary', 'Reject')),
    h(
      'div',
      'line wrap',
      USUAL_REASONS.map((reason) => button(reason, () => give(reason))),
    ),
  );
  input.focus();
}
