/** `\U+00E4` for ä: how CAD files that are not in Unicode hold other characters. */
export const fromUnicodeEscapes = (text: string): string =>
  text.replace(/\\U\+([\da-f]{4})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));

/** Leaves only printable ASCII. */
export const toUnicodeEscapes = (text: string): string =>
  text.replace(/[^ -~]|\\(?=U\+)/gi, (sign) => `\\U+${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`);
