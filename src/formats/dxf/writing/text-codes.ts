import type { Callout } from '../../../model/callout.js';
import { type Stretch, stackedHeight, stretchesOf } from '../../layout/label.js';

const SIGN_CODES: Record<string, string> = { '°': '%%d', '±': '%%p' };

const withoutPercentCodes = (text: string): string => text.replace(/%{2,}/g, (run) => '%%%'.repeat(run.length));

/** For a TEXT entity, where `%%`, `^` and `\U+` would be taken as codes. */
export const escapeText = (text: string): string =>
  withoutPercentCodes(text)
    .replace(/\\(?=[UM]\+)/gi, '\\U+005C')
    .replaceAll('^', '^ ');

/** For a dimension's text, which is MTEXT with `<>` as one code more. The usual signs get the codes that all fonts know. */
export const escapeMtext = (text: string): string =>
  withoutPercentCodes(text)
    .replace(/[\\{}]/g, '\\$&')
    .replaceAll('^', '^ ')
    .replaceAll('<>', '< >')
    .replaceAll('\n', '\\P')
    .replace(/[Ø⌀∅°±]/g, (sign) => SIGN_CODES[sign] ?? '%%c');

const stackRow = (text: string): string => escapeMtext(text.replace(/[;^/#]/g, ' '));

/** The text of a callout, or some stretches of it. */
export const mtextOf = (callout: Callout, stretches: Stretch[] = stretchesOf(callout)): string =>
  stretches
    .map((part) =>
      part.length === 1 ? escapeMtext(part[0]) : `{\\H${stackedHeight(callout)}x;\\S${part.map(stackRow).join('^ ')};}`,
    )
    .join('');
