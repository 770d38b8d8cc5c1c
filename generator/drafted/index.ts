/**
 * A seeded draughtsman for test sheets. It shares no code with the product.
 *
 *   const part = new Part('PLATE');
 *   const view = part.view();
 *   view.box(0, 0, 60, 40);
 *   view.below([0, 0], [60, 0]).left([0, 0], [0, 40], { text: '#±0.1' });
 *   const { bytes, extension, truth } = await drawSheet(part, { paper: 'snug', wear: 'office' }, 7);
 */
export { CONVENTION_NAMES, type ConventionName, conventionOf } from './catalogue/conventions.js';
export { PART_NAMES, type PartName, partOf } from './catalogue/parts.js';
export { Part } from './part.js';
export { draft, drawSheet } from './sheet.js';
export { type Style, variedStyle } from './style.js';
export * from './symbols.js';
