// Node's own windows-1252 decoder reads these bytes as Latin-1 in some releases.
const WINDOWS_1252_FROM_0X80 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

/** Text with `\n` line ends and no byte-order mark, from a file in any common encoding. */
export function decodeText(bytes: Uint8Array): string {
  return decodeCharacters(bytes)
    .replace(/^\uFEFF+/, "")
    .replace(/\r\n?/g, "\n");
}

function decodeCharacters(bytes: Uint8Array): string {
  const utf16 = utf16Kind(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    const lenient = new TextDecoder().decode(bytes);
    // UTF-8 with a stray byte has more sound characters past ASCII than broken ones.
    const countOf = (pattern: RegExp): number => lenient.match(pattern)?.length ?? 0;
    if (hasUtf8Mark || countOf(/[\x80-\uFFFC]/g) > countOf(/\uFFFD/g)) return lenient;
    return Buffer.from(bytes)
      .toString("latin1")
      .replace(/[\x80-\x9F]/g, (c) => WINDOWS_1252_FROM_0X80.charAt(c.charCodeAt(0) - 0x80));
  }
}

function utf16Kind(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, UTF-16 gives itself away by the zero half of each ASCII character.
  const sample = bytes.subarray(0, 256);
  const zerosAt = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (!sample.includes(0)) return undefined;
  if (zerosAt(1) > sample.length / 4) return "utf-16le";
  return zerosAt(0) > sample.length / 4 ? "utf-16be" : undefined;
}
