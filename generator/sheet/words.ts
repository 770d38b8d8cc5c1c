import { type Dice, range } from '../dice.js';
import type { Office } from './office.js';

const LATIN = `break all sharp edges deburr unless otherwise specified dimensions are in material finish steel aluminium
  brass anodised black general tolerances surface drawn checked approved date name title weight sheet of revision do not
  scale drawing bracket plate shaft housing cover flange spacer mount motor bearing pulley adapter holder front top view
  harden polish ream tap deep both sides remove burrs quality project description number order copy Werkstoff Datum`.split(
  /\s+/,
);
const CYRILLIC = `Разраб Пров Утв Лист Листов Масса Масштаб Сталь ГОСТ Изм Подп Дата Копировал Формат Вал Фланец Втулка
  Корпус размеры для справок неуказанные предельные отклонения`.split(/\s+/);

/** Words such as drawings carry. They mean nothing, and have only to look the part. */
export function phrase(dice: Dice, { standard, hand }: Office, count: number): string {
  const word = (): string =>
    dice.chance(0.12) ? `${dice.whole(1, 2999)}` : dice.oneOf(standard === 'gost' ? CYRILLIC : LATIN);
  const text = range(count).map(word).join(' ');
  return dice.chance(standard === 'ansi' || hand.shake ? 0.9 : 0.35)
    ? text.toUpperCase()
    : text[0].toUpperCase() + text.slice(1);
}
