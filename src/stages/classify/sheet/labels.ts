import { distance as editDistance } from 'fastest-levenshtein';
import { maxBy } from '../../../geometry/statistics.js';
import type { Caption, Field } from './entries.js';

/**
 * What the cells of a title block are called, in small letters without accents or spaces. Names after the bar are
 * second choices: a parts list has a description too.
 */
const NAMES: Record<Field | 'other', string> = {
  number: `drawingnumber drawingno drawingnr drawingcode drawingid dwgno dwgnumber drgno drwno documentnumber documentno docno
    identificationnumber zeichnungsnummer zeichnungsnr zeichnnr dokumentnummer обозначение ritningsnummer ritningsnr planon
    planono planonro ndeplano nodeplano numerodeplano ndedibujo ndeplan nodeplan numerodeplan ndedessin nodedessin ndisegno
    disegnon numerodisegno desenhon ndodesenho tekeningnummer tekeningnr nrrysunku numerrysunku cislovykresu 图号 图样代号 |
    partnumber partno itemnumber itemno articleno sachnummer sachnr artikelnummer artikelnr teilenummer fileno number nummer
    codigo codice 零件号`,
  title: `title drawingtitle dwgtitle partname drawingname benennung titel titre titulo titolo tytul nazev наименование
    benamning benaming 名称 图名 图样名称 零件名称 | description designation bezeichnung descripcion descrizione descricao
    denominazione omschrijving nazwa`,
  material: 'material materials matl werkstoff matiere materiau materiale materiaal материал 材料 材质 | mat',
  scale: 'scale massstab masstab echelle escala scala schaal skala podzialka meritko масштаб 比例 | esc ech',
  units: 'units unit einheiten einheit unites unidades unidad unita enhet 单位',
  revision: 'revision rev revisione revisao revisie rewizja anderungsindex 版本 | version issue index indice and',
  sheet: 'sheet blatt feuille hoja foglio folha blad arkusz лист | page seite folio pgno',
  other: `weight mass gewicht masse poids peso massa vikt масса листов лит изм докум подп дата разраб пров утв size sheetsize
    papersize format formato revisions date dateofissue issuedate releasedate datum fecha data name nombre nome drawn drawnby
    dwn designed designedby designer author createdby checked checkedby chkd approved approvedby approvals appvd issued
    signature firma finish treatment comments notes notas gezeichnet gepruft bearbeitet dibujado revisado aprobado dessine
    verifie project projekt projet proyecto progetto projection machine customer company dept department documenttype doctype
    documentstatus technicalreference generaltolerances generaltolerance tolerances tolerancias quantity qty cant filename
    denominacion roughness oberflache 重量 设计 审核 日期`,
};
const WORDS = Object.entries(NAMES).flatMap(([field, names]) =>
  names
    .split('|')
    .flatMap((some, rank) =>
      (some.match(/\S+/g) ?? []).map((word) => ({ word, field: field as Field | 'other', isSecondChoice: rank > 0 })),
    ),
);

/** A label of this many letters is still known with one of them misread, and one twice as long with two. */
const LETTERS_PER_SLIP = 6;
/** What may follow a label before its value: the same word in a second language, and punctuation. */
const LABEL_TAIL = /^(?:\s*\/\s*\p{L}+)?[\s.:;°º#]*/u;

/** A label, and what follows it in the same line. */
export interface Label {
  field: Field | 'other';
  isSecondChoice: boolean;
  caption: Caption;
  /** The label alone. */
  place: Caption;
  rest: string;
  /** A colon or a point parts it from the rest. */
  isClosed: boolean;
}

const PLAIN_LETTERS: Record<string, string> = { '0': 'o', ß: 's', ł: 'l', '№': 'n', '#': 'n' };
const plainLetter = (letter: string): string => PLAIN_LETTERS[letter] ?? letter.toLowerCase().normalize('NFD')[0];

/** The name that a text starts with, and its length in the text. */
function nameAt(text: string): ((typeof WORDS)[number] & { length: number }) | undefined {
  const letters = [...text.matchAll(/[^\P{L}º]|[0№#]/gu)];
  const spelt = letters.map(([letter]) => plainLetter(letter)).join('');
  if (letters[0]?.index !== 0) return undefined;
  const fits = WORDS.flatMap((name) =>
    [0, -1, 1].flatMap((extra) => {
      const { length } = name.word;
      const last = letters[length + extra - 1];
      if (!last || /^[^\P{L}º]/u.test(text.slice(last.index + 1))) return [];
      // The S of MATERIAL S235 starts the entry.
      if (/\s/.test(text[last.index - 1] ?? '') && /\d/.test(text[last.index + 1] ?? '')) return [];
      const slips = editDistance(name.word, spelt.slice(0, length + extra));
      return slips > length / LETTERS_PER_SLIP ? [] : [{ ...name, length: last.index + 1, gain: length - 2 * slips }];
    }),
  );
  return maxBy(fits, ({ gain }) => gain);
}

/** Neighbouring cells may have been read as one line: `SCALE: 4:1 WEIGHT:`. */
export function labelsIn(caption: Caption): Label[] {
  const { text, centre, width = 0 } = caption;
  const found: { field: Label['field']; isSecondChoice: boolean; from: number; to: number }[] = [];
  for (const { index } of text.matchAll(/(?<!\p{L})[\p{L}№]|(?<=\p{Ll})\p{Lu}/gu)) {
    const name = index >= (found.at(-1)?.to ?? 0) ? nameAt(text.slice(index)) : undefined;
    if (!name || text[index - 1] === '/') continue;
    const to = index + name.length;
    // Further on in a line the same words are prose, unless a colon or a number follows: DO NOT SCALE DRAWING.
    const isMarked = /^\s*(?:[:.]|\d+\s*(?:[:/]|of)\s*\d)/i.test(text.slice(to));
    const endsLine = to === text.length && /: $/.test(text.slice(0, index)) && !found.length;
    const follows = endsLine || (!!found.length && index - found[found.length - 1].to < 4);
    // A short second choice is also an everyday word.
    if (name.isSecondChoice && name.length < 4 && !isMarked) continue;
    if (index === 0 || isMarked || follows) found.push({ ...name, from: index, to });
  }
  return found.map(({ field, isSecondChoice, from, to }, i) => ({
    field,
    isSecondChoice,
    caption,
    place: {
      ...caption,
      centre: { x: centre.x + width * ((from + to) / 2 / text.length - 0.5), y: centre.y },
      width: (width * (to - from)) / text.length,
    },
    rest: text
      .slice(to, found[i + 1]?.from)
      .replace(LABEL_TAIL, '')
      .trim(),
    isClosed: /^(?:\s*\/\s*\p{L}+)?\s*[:.;]/u.test(text.slice(to)),
  }));
}
