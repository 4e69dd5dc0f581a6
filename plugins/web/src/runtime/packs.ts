/** Reads the gzipped tars that `runtime/engine_files.py` writes. They hold plain files only. */

const BLOCK = 512;

export async function unpack(name: string, response: Response): Promise<Map<string, Uint8Array>> {
  const unzipped = new Response(response.body?.pipeThrough(new DecompressionStream("gzip")));
  const buffer = await unzipped.arrayBuffer().catch(() => undefined);
  if (!buffer) throw new Error(`${name}: damaged`);
  const tar = new Uint8Array(buffer);
  const decoder = new TextDecoder();
  const files = new Map<string, Uint8Array>();
  for (let header = 0; tar[header]; ) {
    const field = (start: number, length: number) =>
      decoder.decode(tar.subarray(header + start, header + start + length)).replace(/\0.*/s, "");
    const path = [field(345, 155), field(0, 100)].filter(Boolean).join("/");
    const size = Number.parseInt(field(124, 12), 8);
    files.set(path, tar.subarray(header + BLOCK, header + BLOCK + size));
    header += BLOCK * (1 + Math.ceil(size / BLOCK));
  }
  return files;
}
